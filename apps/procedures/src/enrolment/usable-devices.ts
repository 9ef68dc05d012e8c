import { type Call, conflict, DevicesClient, invalid, notFound } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import type { Procedure } from '../procedure/procedure.entity';

export type UsableDevice = NonNullable<Procedure['device']>;

@Injectable()
export class UsableDevices {
  constructor(private readonly devices: DevicesClient) {}

  /** A device that the procedure may use. That it is on no other procedure is left to the index `device_in_use`. */
  async find(
    call: Call,
    id: string | null | undefined,
    { type, labId }: Pick<Procedure, 'type' | 'labId'>,
  ): Promise<UsableDevice | null> {
    if (!id && type === 'holter') throw invalid('deviceId', 'A Holter procedure needs a device');
    if (!id) return null;
    const device = await this.devices.lookUpDevice(call, { id });
    if (!device || !call.caller.belongsTo(device.unitPath)) throw notFound('device');
    if (device.labId !== labId) throw conflict('device-of-other-lab', "The device is not in the patient's lab.");
    if (device.type !== type) throw conflict('device-of-other-type', `The device is for ${device.type}, not ${type}.`);
    if (!device.enabled) throw conflict('device-disabled', 'The device is disabled.');
    return { id, model: device.model, serialNumber: device.serialNumber };
  }
}
