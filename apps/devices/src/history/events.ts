import type { UnitPath } from '@beatbox/access';
import type { DeviceEvent } from '@beatbox/contracts';
import { type Call, typedTables, type Work } from '@beatbox/platform';
import type { Device } from '../register/device.entity';
import { DeviceEventEntity } from './device-event.entity';

type NewEvent = Omit<DeviceEvent, 'labId'> & { deviceId: string; unitPath: UnitPath };

export const tables = typedTables(DeviceEventEntity);

/** An event of a procedure is noted once for each device, at its earliest time. */
export async function noteEvent(
  work: Work,
  { deviceId, unitPath, action, at, actor, procedureId }: NewEvent,
): Promise<void> {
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
