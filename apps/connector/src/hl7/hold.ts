import type { Schemas } from '@beatbox/client';

/** Why a message waits for a person. */
export class Hold extends Error {
  constructor(
    readonly kind: Schemas['HeldMessage']['kind'],
    reason: string,
    readonly patientIds: string[] = [],
  ) {
    super(reason);
  }
}
