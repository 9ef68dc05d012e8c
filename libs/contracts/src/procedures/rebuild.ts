import { z } from 'zod';
import { Id, rebuild, rpc } from '../core';
import { procedureChanged } from './events';

export const rebuildLabs = rebuild('procedures.rebuild-labs');
export const rebuildPatients = rebuild('procedures.rebuild-patients');

export const StatusChange = procedureChanged.data.pick({
  procedureId: true,
  sequence: true,
  at: true,
  type: true,
  unitPath: true,
  previousStatus: true,
  status: true,
});
export type StatusChange = z.infer<typeof StatusChange>;

/** For the next procedures in order of id: when each first reached each status, and its latest move, oldest first. */
export const listStatusChanges = rpc('procedures.list-status-changes', {
  callers: ['reporting'],
  input: z.object({ after: Id.nullable() }),
  reply: z.array(StatusChange),
});
