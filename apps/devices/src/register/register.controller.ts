import {
  type Answer,
  disableDevice,
  editDevice,
  enableDevice,
  getDevice,
  type Input,
  lookUpDevice,
  moveDevice,
  registerDevice,
} from '@beatbox/contracts';
import { Call, conflict, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { noteChange } from '../history/events';
import { type Device, DeviceEntity, Devices, searchTextOf } from './device.entity';
import { show, type Shown, Wearers } from './wearers';

const EDIT = 'create-edit-devices:businessunit';

@Controller()
export class RegisterController {
  constructor(
    private readonly units: UnitsClient,
    private readonly wearers: Wearers,
  ) {}

  @Handle(registerDevice)
  async register({ body }: Input<typeof registerDevice>, call: Call): Promise<Shown> {
    const { unitPath } = await this.units.callersLab(call, body.labId, EDIT);
    const device = call.repository(Devices).create({
      enabled: true,
      ...body,
      id: randomUUID(),
      unitPath: [...unitPath],
      search: searchTextOf(body),
    });
    await call.unscoped.em.flush();
    await noteChange(call, device, 'registered');
    return show(call, device);
  }

  @Handle(getDevice)
  async get({ params }: Input<typeof getDevice>, call: Call): Promise<Shown> {
    const device = await call.repository(Devices).find(params);
    return show(call, device, await this.wearers.ofOne(call, device));
  }

  @Handle(editDevice)
  async edit({ params, body }: Input<typeof editDevice>, call: Call): Promise<Shown> {
    const wearer = await this.wearers.ofOne(call, params);
    const device = await lockToEdit(call, params);
    const { enabled = device.enabled, ...fields } = body;
    if (enabled !== device.enabled) await noteChange(call, device, enabled ? 'enabled' : 'disabled');
    if (Object.keys(fields).length > 0) await noteChange(call, device, 'edited');
    Object.assign(device, fields, { enabled });
    device.search = searchTextOf(device);
    return show(call, device, wearer);
  }

  @Handle(enableDevice)
  enable({ params }: Input<typeof enableDevice>, call: Call): Promise<Shown> {
    return this.edit({ params, body: { enabled: true } }, call);
  }

  @Handle(disableDevice)
  disable({ params }: Input<typeof disableDevice>, call: Call): Promise<Shown> {
    return this.edit({ params, body: { enabled: false } }, call);
  }

  @Handle(moveDevice)
  async move({ params, body }: Input<typeof moveDevice>, call: Call): Promise<Shown> {
    call.require(EDIT, await call.repository(Devices).find(params));
    const lab = await this.units.callersLab(call, body.labId, EDIT);
    const wearer = await this.wearers.ofOne(call, params);
    const device = await lockToEdit(call, params);
    if (lab.unitPath[0] !== device.unitPath[0])
      throw conflict('other-tenant', 'A device stays within its billing entity.');
    if (wearer) throw conflict('device-in-use', 'The device is on an enrolled procedure.');
    if (lab.id !== device.labId) {
      Object.assign(device, { labId: lab.id, unitPath: lab.unitPath });
      await noteChange(call, device, 'moved');
    }
    return show(call, device);
  }

  @Handle(lookUpDevice)
  async lookUp({ id }: Input<typeof lookUpDevice>, call: Call): Promise<Answer<typeof lookUpDevice>> {
    const device = await call.unscoped.em.findOne(DeviceEntity, id);
    return device && { ...device, manufacturer: device.manufacturer ?? null };
  }
}

async function lockToEdit(call: Call, which: { id: string }): Promise<Device> {
  const device = await call.repository(Devices).lock(which);
  call.require(EDIT, device);
  return device;
}
