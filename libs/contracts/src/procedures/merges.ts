import { z } from 'zod';
import { rpc } from '../core';
import { patientChanged } from '../patients';

/** Hands over what events will also bring, so that whoever merged or linked sees the result in their next request. */
export const followPatients = rpc('procedures.follow-patients', {
  callers: ['patients'],
  deadlineMs: 4000,
  input: z.object({ changes: z.array(patientChanged.data) }),
});
