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

export const DeviceChange = procedureChanged.data.pick({
  procedureId: true,
  at: true,
  actor: true,
  unitPath: true,
  status: true,
  deviceId: true,
});
export type DeviceChange = z.infer<typeof DeviceChange>;

/** For the next procedures in order of id: the changes that may have handed out a device or taken one back, oldest first. */
export const listDeviceChanges = rpc('procedures.list-device-changes', {
  callers: ['devices'],
  input: z.object({ after: Id.nullable() }),
  reply: z.array(
    z.object({
      id: Id,
      changes: z.array(DeviceChange),
      /** False if some are left out, because they date from before the history named devices. */
      isWhole: z.boolean(),
    }),
  ),
});

/** How many events each of the next procedures has had, in order of id. */
export const listSequences = rpc('procedures.list-sequences', {
  callers: ['integrations'],
  input: z.object({ after: Id.nullable() }),
  reply: z.array(procedureChanged.data.pick({ procedureId: true, sequence: true })),
});
