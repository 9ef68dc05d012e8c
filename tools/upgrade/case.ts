import type { Clinic, Procedures, TestStack } from '@beatbox/testing';
import type { Released } from './release';

export interface Tenant {
  clinic: Clinic;
  procedures: Procedures;
}

/** Where the events of some last work are when the release stops. */
export type Waiting = 'in a stream' | 'in an outbox';

/** The running release. All that is stored in its tenant is read before the upgrade and after it, and must be the same. */
export interface Before extends Tenant {
  stack: TestStack;
  released: Released;
  /** A second tenant, for what goes on changing by itself. Its readings are not compared. */
  busy: Tenant;
  /** Keeps work on `busy` for the release's last moments, when devices, reporting, integrations and audit are down. */
  leave(waiting: Waiting, work: () => Promise<unknown>): void;
  /** Runs when the whole test ends. */
  defer(cleanUp: () => unknown): void;
}

/** Runs on today's stack. That has the release's address, so those who were logged in still are. */
export type Check = (stack: TestStack) => Promise<void>;

/** Stores something with the release, and returns the check of it. Each file in cases/ exports these by sentence. */
export type Cases = Record<string, (before: Before) => Promise<Check>>;
