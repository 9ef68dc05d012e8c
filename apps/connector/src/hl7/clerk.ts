import { isProblem } from '@beatbox/client';
import { type Lab, plain, soon } from '../lab';
import { log, Setback } from '../log';
import type { Settings } from '../settings';
import { patientEventsIn, purposeOf } from './events';
import { Hold } from './hold';
import { Hl7Error, Message } from './message';
import { StatedOrder } from './order';
import { OrderBook } from './order-book';
import { digestOf } from './reception';
import { Registry } from './registry';

/** A message on which BeatBox itself fails this often is held, so that those behind it can go. */
const MOST_FAILURES = 8;

/** Carries out spooled messages through the API. It throws only where another attempt may do better. */
export class Clerk {
  private readonly registry: Registry;
  private readonly orders: OrderBook;

  constructor(
    private readonly settings: Pick<Settings, 'authority' | 'charset'>,
    private readonly lab: Lab,
  ) {
    this.registry = new Registry(lab);
    this.orders = new OrderBook(lab, this.registry, settings.authority);
  }

  /** Whether it was carried out. If not, it waits for a person. */
  async act(text: string, failures = 0): Promise<boolean> {
    const message = new Message(text, this.settings.charset);
    const holds: Hold[] = [];
    const attempt = (step: () => Promise<void>): Promise<unknown> =>
      step().catch((error: unknown) => holds.push(toHold(error, failures)));
    await attempt(async () => {
      for (const step of await this.stepsOf(message)) await attempt(step);
    });
    if (holds.length > 0) await this.hold(message, text, holds);
    return holds.length === 0;
  }

  /** Only its own: it must not lend its rights to a message that someone else left. */
  async retryHeld(): Promise<void> {
    const { api, id: labId } = this.lab;
    const { items } = await api.get('/held-messages', { query: { labId, status: 'retrying', mine: true }, ...soon() });
    for (const { id, message } of items)
      if (await this.act(message))
        await api.patch('/held-messages/{id}', { path: { id }, body: { status: 'applied' }, ...soon() });
  }

  private async stepsOf(message: Message): Promise<(() => Promise<void>)[]> {
    const purpose = purposeOf(message);
    if (purpose !== 'order')
      return patientEventsIn(message, this.settings.authority).map(
        (event) => () =>
          purpose === 'patient' ? this.registry.update(event) : this.registry.retire(event, purpose === 'merge'),
      );
    await this.lab.readCodes();
    const { codes, timeZone: zone } = this.lab.known;
    if (!zone) throw new Setback("The lab's time zone is not known yet");
    const orders = StatedOrder.allIn(message);
    // The tests of a requisition may share its number, and another department's must not change ours.
    const ours = orders.filter((order) => order.isIn(codes)).map(({ placer }) => placer.placerNumber);
    return orders
      .filter((order) => !(order.isOutside(codes) && ours.includes(order.placer.placerNumber)))
      .map((order) => () => this.orders.apply(order, digestOf(message), zone));
  }

  private async hold(message: Message, text: string, holds: Hold[]): Promise<void> {
    const pid = message.segments.find(({ name }) => name === 'PID');
    const fieldOf = (number: number): string =>
      pid
        ?.rawField(number)
        .split(message.delimiters[1])[0]
        .split(message.delimiters[0])
        .slice(0, number === 5 ? 2 : 1)
        .join(', ') ?? '';
    const numbers = message.segments
      .filter(({ name }) => name === 'ORC' || name === 'OBR')
      .map((one) => one.rawField(2).split(message.delimiters[0])[0].trim());
    const body = {
      labId: this.lab.id,
      digest: digestOf(message),
      kind: holds[0].kind,
      reason: plain([...new Set(holds.map((one) => one.message))].join(' '), 2000),
      subject: plain(
        [fieldOf(5), fieldOf(3), fieldOf(7).replace(/^(\d{4})(\d\d)(\d\d).*/, 'born $1-$2-$3')]
          .filter(Boolean)
          .join(' · '),
        500,
      ),
      placerNumbers: [...new Set(numbers.filter(Boolean).map((one) => plain(one)))].slice(0, 100),
      patientIds: [...new Set(holds.flatMap(({ patientIds }) => patientIds))].slice(0, 10),
      message: text.replaceAll('\0', ''),
    };
    await this.lab.api.post('/held-messages', { body, ...soon() });
    log(`A message waits for a person (${body.kind})`);
  }
}

function toHold(error: unknown, failures: number): Hold {
  if (error instanceof Hold) return error;
  if (error instanceof Hl7Error) return new Hold('refused', `${error.message}.`);
  // If the account itself is refused, so is the holding, and the message stays in the spool. What a proxy says is no refusal.
  const isFinal =
    isProblem(error) &&
    error.code !== 'unexpected-reply' &&
    ([400, 403, 404, 409, 422].includes(error.status) || (error.status === 500 && failures >= MOST_FAILURES));
  if (isFinal) return new Hold('refused', error.message);
  throw error;
}
