import { z } from 'zod';
import { Actor, domainEvent, Id, StoredFile } from '../core';
import { Findings } from '../findings';

/** A processing centre's answer to one send. The analysis service keeps the files that it names. */
export const analysisAnswered = domainEvent(
  'analysis.answered',
  z.object({
    procedureId: Id,
    sendId: Id,
    /** Null for the built-in centre. */
    centre: Actor.nullable(),
    answer: z.union([
      z.object({
        findings: Findings,
        beats: StoredFile.nullable(),
        annotations: StoredFile.nullish(),
        strips: StoredFile.nullable(),
        attachment: StoredFile.nullable(),
      }),
      z.object({ failure: z.string() }),
    ]),
  }),
);
