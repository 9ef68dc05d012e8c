import type { UnitPath } from '@beatbox/access';
import type { DeviceChange, DeviceEvent } from '@beatbox/contracts';
import { type Call, typedTables, type Work } from '@beatbox/platform';
import type { Device } from '../register/device.entity';
import { DeviceEventEntity } from './device-event.entity';

type NewEvent = Omit<DeviceEvent, 'labId'> & { deviceId: string; unitPath: UnitPath };

const tables = typedTables(DeviceEventEntity);

/** An event of a procedure is noted once for each device, at its earliest time. */
async function noteEvent(work: Work, { deviceId, unitPath, action, at, actor, procedureId }: NewEvent): Promise<void> {
  await work.unscoped.rows(
    tables
      .insertInto('device_events')
      .values({ device_id: deviceId, unit_path: unitPath, action, at, actor, procedure_id: procedureId })
      .onConflict((known) =>
        known
          .columns(['procedure_id', 'device_id', 'action'])
          .doUpdateSet({ at, actor })
          .where('device_events.at', '>', at),
      ),
  );
}

export function noteChange(
  call: Call,
  { id: deviceId, unitPath }: Device,
  action: DeviceEvent['action'],
): Promise<void> {
  const at = new Date().toISOString();
  return noteEvent(call, { deviceId, unitPath, action, at, actor: call.caller.actor, procedureId: null });
}

/** Takes a change to a procedure that is enrolled, or was until then. */
export async function noteWearing(work: Work, change: DeviceChange): Promise<void> {
  const { deviceId, procedureId, status, at } = change;
  if (deviceId) await noteEvent(work, { ...change, deviceId, action: status === 'enrolled' ? 'enrolled' : 'returned' });
  const swappedOut = await work.unscoped.rows(
    tables
      .selectFrom('device_events')
      .select('device_id as deviceId')
      .where('procedure_id', '=', procedureId)
      .where('action', '=', 'enrolled')
      .where('at', '<', at)
      .where('device_id', 'is distinct from', deviceId),
  );
  for (const earlier of swappedOut) await noteEvent(work, { ...change, ...earlier, action: 'returned' });
}
