import type { SentEvent } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';

/** One try at one delivery. */
export interface Parcel<Settings = object, Event = SentEvent> {
  deliveryId: string;
  destinationId: string;
  address: string;
  settings: Settings;
  event: Event;
}

/** A failure whose message goes into the delivery log. It must hold no patient data, and nothing that the receiver wrote. */
export class Undelivered extends Error {}

/** A failure on our side, before anything was sent. */
export class NotReady extends Undelivered {}

/** A failure after which the delivery is not tried again. */
export class GivenUp extends Undelivered {}

/** The receiver wants nothing more, ever. */
export class Gone extends Undelivered {}

/** The receiver wants nothing for a while. */
export class TryLater extends Undelivered {
  constructor(
    message: string,
    readonly seconds: number,
  ) {
    super(message);
  }
}

/** All that a kind of destination adds to the queue, its retries, its log and replay. */
export interface Sender<Settings = object> {
  /** How many deliveries one replica has under way to one destination. */
  readonly connections: number;
  /** The pause after so many failures in a row, or undefined to give up. */
  retryAfterSeconds(failures: number): number | undefined;
  /** Resolves to a line for the log once the receiver has accepted, and otherwise throws. It must end when `signal` aborts. */
  send(parcel: Parcel<Settings>, signal: AbortSignal, work: Work): Promise<string>;
}

/** 5 seconds at first, 12 hours at the last, and two and a half days in all. */
export const RETRY_SECONDS = [5, 30, 120, 600, 1800, 3600, 7200, 14_400, 21_600, 43_200, 43_200, 43_200, 43_200];
