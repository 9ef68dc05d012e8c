import { isWithin, type UnitPath } from '@beatbox/access';
import type { EventName, ProcedureType } from '@beatbox/contracts';
import type { Bus } from '@beatbox/platform';
import { AckPolicy, type Consumer, type ConsumerConfig, type JsMsg } from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';

/** After this long, NATS removes a consumer that a crashed gateway left. */
const ABANDONED_MS = 60_000;

/** A public event at its place on the stream. Its subject says all that a feed filters by. */
export interface StoredEvent {
  position: number;
  subject: string;
  /** Empty unless it is a procedure's. The stream also holds merges of patients, which no feed carries. */
  unitPath: UnitPath;
  procedureType: ProcedureType;
  name: EventName;
  json: string;
}

export function storedEvent(message: JsMsg): StoredEvent {
  const { seq: position, subject } = message;
  const tokens = subject.split('.');
  const [procedureType, name] = tokens.slice(-2) as [ProcedureType, EventName];
  const unitPath = tokens.at(-7) === 'v1' ? tokens.slice(-6, -2) : [];
  return { position, subject, unitPath, procedureType, name, json: message.string() };
}

/** The empty path stands for every unit. */
export function isOfUnits({ unitPath }: StoredEvent, units: readonly UnitPath[]): boolean {
  return unitPath.length > 0 && units.some((path) => path.length === 0 || isWithin(unitPath, path));
}

/** A consumer of the public events that nothing acknowledges. Its reader must look for gaps, and delete it. */
export async function temporaryConsumer(bus: Bus, config: Partial<ConsumerConfig>): Promise<Consumer> {
  const { consumers } = await bus.jetStream.jetstreamManager(false);
  const info = await consumers.add(bus.names.stream('events'), {
    ...config,
    ack_policy: AckPolicy.None,
    inactive_threshold: nanos(ABANDONED_MS),
    mem_storage: true,
    num_replicas: 1,
  });
  return bus.jetStream.consumers.getConsumerFromInfo(info);
}
