import type { Permission } from '@beatbox/access';
import {
  Id,
  type Input,
  listDevices,
  listFreeDevices,
  listOverdueDevices,
  type Page,
  ProcedureType,
  type Wearer,
} from '@beatbox/contracts';
import {
  Call,
  Handle,
  matchingWords,
  readCursor,
  type TenantTable,
  toPage,
  UnitsClient,
  visibleBy,
  writeCursor,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { type Device, Devices } from '../register/device.entity';
import { isOverdue, show, type Shown, Wearers } from '../register/wearers';

/** Who wears a device is known to another service, so a filter on it looks through this many devices for each page. */
const SCANNED = 1000;
const Cursor = z.tuple([z.string(), Id]);

type Query = Input<typeof listDevices>['query'];

type Listed = { device: Device; wearer?: Wearer };

const toEnrol = (type: ProcedureType): Permission =>
  type === 'holter' ? 'enrol-on-device-holter:procedure' : 'create:procedure';

/** Whoever may enrol can pick a device, without the right to view devices. */
const DevicesToEnrolOn: TenantTable<Device> = { ...Devices, ...visibleBy('type', ProcedureType.options, toEnrol) };

@Controller()
export class ListsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly wearers: Wearers,
  ) {}

  @Handle(listDevices)
  async list({ query }: Input<typeof listDevices>, call: Call): Promise<Page<Shown>> {
    const page = await this.find(call, Devices, query);
    return { ...page, items: page.items.map(({ device, wearer }) => show(call, device, wearer)) };
  }

  @Handle(listFreeDevices)
  async listFree({ query }: Input<typeof listFreeDevices>, call: Call): Promise<Page<Device>> {
    const page = await this.findToEnrol(call, { ...query, enabled: true, worn: false });
    return { ...page, items: page.items.map(({ device }) => device) };
  }

  @Handle(listOverdueDevices)
  async listOverdue({ query }: Input<typeof listOverdueDevices>, call: Call): Promise<Page<Shown>> {
    const page = await this.findToEnrol(call, { ...query, overdue: true });
    return { ...page, items: page.items.map(({ device, wearer }) => show(call, device, wearer)) };
  }

  private async findToEnrol(call: Call, query: Query & { labId: string }): Promise<Page<Listed>> {
    const lab = await this.units.callersLab(call, query.labId);
    const asked = query.type ? [query.type] : ProcedureType.options;
    if (!asked.some((type) => call.can(toEnrol(type), lab))) call.require(toEnrol(asked[0]), lab);
    return this.find(call, DevicesToEnrolOn, query);
  }

  private async find(call: Call, table: TenantTable<Device>, query: Query): Promise<Page<Listed>> {
    const { q, id, labId, serialNumber, type, enabled, worn, overdue, limit } = query;
    const after = readCursor(query.cursor, Cursor);
    const devices = await call.repository(table).list({
      where: [
        q && matchingWords('search', q),
        id && sql`id = ${id}`,
        serialNumber && sql`lower(serial_number) = lower(${serialNumber})`,
        labId && sql`unit_path @> array[${labId}::uuid]`,
        type && sql`type = ${type}`,
        enabled !== undefined && sql`enabled = ${enabled}`,
        after && sql`(serial_number, id) > (${after[0]}, ${after[1]})`,
      ],
      orderBy: sql`serial_number, id`,
      limit: worn === undefined && overdue === undefined ? limit + 1 : SCANNED,
    });
    const wearers = await this.wearers.of(call, devices);
    const wanted = devices
      .map((device) => ({ device, wearer: wearers.get(device.id) }))
      .filter(({ wearer }) => worn !== !wearer && overdue !== !isOverdue(wearer));

    const keyOf = ({ serialNumber, id }: Device): string[] => [serialNumber, id];
    const page = toPage(wanted, limit, ({ device }) => keyOf(device));
    const stoppedShort = !page.nextCursor && devices.length === SCANNED;
    return stoppedShort ? { ...page, nextCursor: writeCursor(keyOf(devices[SCANNED - 1])) } : page;
  }
}
