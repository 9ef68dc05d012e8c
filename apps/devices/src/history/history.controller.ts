import { unitIdOf } from '@beatbox/access';
import {
  type DeviceEvent,
  type EventData,
  type Input,
  listDeviceEvents,
  type Page,
  procedureChanged,
} from '@beatbox/contracts';
import { Call, Consume, Handle, readCursor, toPage, Work } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { Devices } from '../register/device.entity';
import { DeviceEvents } from './device-event.entity';
import { noteWearing } from './events';

const Cursor = z.tuple([z.iso.datetime().startsWith('2'), z.int()]);

@Controller()
export class HistoryController {
  @Handle(listDeviceEvents)
  async list({ params, query }: Input<typeof listDeviceEvents>, call: Call): Promise<Page<DeviceEvent>> {
    const device = await call.repository(Devices).find(params);
    const before = readCursor(query.cursor, Cursor);
    const events = await call.repository(DeviceEvents).list({
      where: [sql`device_id = ${device.id}`, before && sql`(at, position) < (${before[0]}, ${before[1]})`],
      orderBy: sql`at desc, position desc`,
      limit: query.limit + 1,
    });
    const shown = events.map((event) => ({
      ...event,
      at: event.at.toISOString(),
      actor: event.actor ?? null,
      labId: unitIdOf(event.unitPath),
      procedureId: (call.can(`view-${device.type}:procedure`, event) && event.procedureId) || null,
    }));
    return toPage(shown, query.limit, ({ at, position }) => [at, position]);
  }

  @Consume(procedureChanged, {
    name: 'history',
    only: ({ status, previousStatus }) => status === 'enrolled' || previousStatus === 'enrolled',
  })
  async follow(change: EventData<typeof procedureChanged>, work: Work): Promise<void> {
    await noteWearing(work, change);
  }
}
