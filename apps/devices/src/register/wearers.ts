import type { Answer, getDevice, Wearer } from '@beatbox/contracts';
import { type Call, ProceduresClient } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import type { Device } from './device.entity';

export type Shown = Answer<typeof getDevice>;

/** Asked of the procedures service each time, so that a device is free in the very next request after its return. */
@Injectable()
export class Wearers {
  constructor(private readonly procedures: ProceduresClient) {}

  async of(call: Call, devices: { id: string }[]): Promise<Map<string, Wearer>> {
    const deviceIds = devices.map(({ id }) => id);
    const wearers = deviceIds.length === 0 ? [] : await this.procedures.lookUpWearers(call, { deviceIds });
    return new Map(wearers.map((wearer) => [wearer.deviceId, wearer]));
  }

  async ofOne(call: Call, device: { id: string }): Promise<Wearer | undefined> {
    return (await this.of(call, [device])).get(device.id);
  }
}

export function isOverdue(wearer?: Wearer): boolean {
  return Boolean(wearer?.dueBackAt && Date.parse(wearer.dueBackAt) < Date.now());
}

/** A device as the caller may see it. It goes into the audit trail, with its wearer if they are shown. */
export function show(call: Call, device: Device, wearer?: Wearer): Shown {
  const patient = wearer && call.can('view:patient', device) ? wearer : undefined;
  call.audit.include({ type: 'device', id: device.id, unitPath: device.unitPath, patientId: patient?.patientId });
  return {
    ...device,
    manufacturer: device.manufacturer ?? null,
    overdue: isOverdue(wearer),
    wearer: wearer
      ? {
          ...wearer,
          procedureId: call.can(`view-${wearer.type}:procedure`, device) ? wearer.procedureId : null,
          patientId: patient?.patientId ?? null,
          patientName: patient?.patientName ?? null,
        }
      : null,
  };
}
