import { createHash } from 'node:crypto';
import type { Lab } from '../lab';
import { LIMITS } from '../limits';
import { causeOf, log } from '../log';
import type { Settings } from '../settings';
import type { Spool } from '../spool/spool';
import { acknowledgement } from './acknowledgement';
import { patientEventsIn, purposeOf } from './events';
import { Hl7Error, Message } from './message';
import { StatedOrder } from './order';

/** Nothing else of a message is kept, such as its next of kin or its insurance. */
const READ_SEGMENTS = ['MSH', 'EVN', 'PID', 'MRG', 'PV1', 'ORC', 'TQ1', 'OBR'];

export const textOf = ({ segments }: Message): string =>
  segments
    .filter(({ name }) => READ_SEGMENTS.includes(name))
    .map(({ raw }) => raw.trimEnd())
    .join('\r');

/** Senders reuse control ids, so the content counts too. Some stamp a resend with a new time, so MSH-7 does not. */
export function digestOf(message: Message): string {
  const [, ...body] = textOf(message).split('\r');
  const header = [3, 4, 9, 10].map((number) => message.header.rawField(number));
  return createHash('sha256')
    .update(JSON.stringify([header, body]))
    .digest('hex');
}

/** Checks each message and puts it in the spool. It asks nothing of the gateway, so it answers alike in an outage. */
export class Reception {
  constructor(
    private readonly settings: Pick<Settings, 'authority' | 'charset'>,
    private readonly lab: Pick<Lab, 'known' | 'heardFrom'>,
    private readonly spool: Pick<Spool, 'add'>,
  ) {}

  /** Of a message that is too long, `bytes` is the start. */
  async answer(bytes: Buffer, isTooLong = false): Promise<Buffer> {
    let undecoded: Message | undefined;
    try {
      undecoded = Message.undecoded(bytes);
      if (!undecoded.header.text(9)) throw new Hl7Error(101, 'MSH-9 has no message type');
      if (undecoded.segments.findLastIndex(({ name }) => name === 'MSH') > 0)
        throw new Hl7Error(100, 'The frame holds several messages. Send each in a frame of its own');
      const isForUs = purposeOf(undecoded) !== undefined;
      if (isForUs && isTooLong) throw new Hl7Error(102, `A message may have ${LIMITS.messageBytes} bytes`);
      const message = isForUs ? Message.read(bytes, this.settings.charset) : undecoded;
      const source = [3, 4]
        .map((number) => message.header.text(number))
        .filter(Boolean)
        .join(' at ');
      this.lab.heardFrom('hl7', source);
      if (!isForUs || !this.check(message)) return acknowledgement(undecoded, 'Ignored: not for BeatBox');
      const content = Buffer.from(textOf(message));
      if (content.length > LIMITS.readBytes)
        throw new Hl7Error(102, `The segments that are read may have ${LIMITS.readBytes} bytes`);
      await this.spool.add({ kind: 'message', source, digest: digestOf(message) }, [
        { name: 'message.hl7', bytes: content },
      ]);
      return acknowledgement(undecoded);
    } catch (error) {
      const refusal =
        error instanceof Hl7Error ? error : new Hl7Error(207, `Not stored. Send it again later. ${causeOf(error)}`);
      log(`Refused an HL7 message: ${refusal.message}`);
      return acknowledgement(undecoded, refusal);
    }
  }

  /** Throws what its sender should mend. Any order is kept, since the lab's codes may have changed since they were read. */
  private check(message: Message): boolean {
    const { authority } = this.settings;
    const { codes, timeZone = 'utc' } = this.lab.known;
    if (!message.header.text(10)) throw new Hl7Error(101, 'MSH-10 has no control id');
    if (!/^2\.([3-9]|\d\d)/.test(message.header.text(12)))
      throw new Hl7Error(203, 'MSH-12 must be version 2.3 or later');
    if (purposeOf(message) !== 'order') return patientEventsIn(message, authority).length > 0;
    const orders = StatedOrder.allIn(message);
    for (const order of orders) if (order.intent === 'new' && order.isIn(codes)) order.whole(authority, timeZone);
    return orders.length > 0;
  }
}
