import { type Answer, type DeviceChange, type Input, listDeviceChanges } from '@beatbox/contracts';
import { type Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import type { InferEntity } from '@mikro-orm/postgresql';
import { ProcedureEntity } from '../procedure/procedure.entity';
import { HistoryEntity } from './history.entity';

const STRETCH = 100;

type Entry = InferEntity<typeof HistoryEntity>;

/** What the devices service rebuilds its history of wearers from. */
@Controller()
export class DeviceChangesController {
  @Handle(listDeviceChanges)
  async list({ after }: Input<typeof listDeviceChanges>, call: Call): Promise<Answer<typeof listDeviceChanges>> {
    const { em } = call.unscoped;
    const procedures = await em.find(ProcedureEntity, after ? { id: { $gt: after } } : {}, {
      fields: ['id', 'unitPath', 'deviceId'],
      orderBy: { id: 'asc' },
      limit: STRETCH,
    });
    const entries = await em.find(
      HistoryEntity,
      { procedureId: procedures.map(({ id }) => id), $or: [{ fromStatus: 'enrolled' }, { toStatus: 'enrolled' }] },
      { orderBy: { version: 'asc' } },
    );
    const histories = Map.groupBy(entries, ({ procedureId }) => procedureId);
    return procedures.map(({ id, unitPath, deviceId: present }) => {
      const history = histories.get(id) ?? [];
      const told = history.filter((entry) => entry.fromStatus !== entry.toStatus || swapsDevice(entry));
      const changes = told.flatMap((entry): DeviceChange[] => {
        const deviceId = deviceAfter(entry, history, present ?? undefined);
        const { at, actor = null, toStatus: status } = entry;
        return deviceId === undefined
          ? []
          : [{ procedureId: id, unitPath, at: at.toISOString(), actor, status, deviceId }];
      });
      return { id, changes, isWhole: changes.length === told.length };
    });
  }
}

function swapsDevice({ detail }: Entry): boolean {
  return (detail['fields'] ?? '').split(',').includes('deviceId');
}

/**
 * Undefined if it can't be known. An entry of 0.1.0 names no device, but had the present one unless that has been swapped
 * since, or came with a moved recording.
 */
function deviceAfter({ deviceIds, version }: Entry, history: Entry[], present?: string): string | null | undefined {
  if (deviceIds) return deviceIds.at(0) ?? null;
  const hasChanged = history.some(
    (later) => later.version > version && (swapsDevice(later) || 'movedFrom' in later.detail),
  );
  return hasChanged ? undefined : present;
}
