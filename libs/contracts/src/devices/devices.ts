import { z } from 'zod';
import { Actor, Flag, Id, IdParams, Instant, line, pageOf, paging, route, rpc, UnitPath } from '../core';
import { accessTo, ProcedureType } from '../procedures';

const DeviceRecord = z.object({
  id: Id,
  labId: Id,
  unitPath: UnitPath,
  type: ProcedureType,
  manufacturer: z.string().nullable(),
  model: z.string(),
  serialNumber: z.string(),
  enabled: z.boolean(),
  createdAt: Instant,
});

export const Device = DeviceRecord.extend({
  wearer: z
    .object({
      procedureId: Id.nullable().describe('Null unless you may view the procedure'),
      patientId: Id.nullable().describe('Null, like the name, unless you may view the patient'),
      patientName: z.string().nullable(),
      hookUpAt: Instant.nullable(),
      dueBackAt: Instant.nullable(),
    })
    .nullable(),
  overdue: z.boolean().describe('Still worn after its planned duration'),
}).meta({ id: 'Device' });
export type Device = z.infer<typeof Device>;

const DeviceFields = z.strictObject({
  manufacturer: line(100).nullish(),
  model: line(100),
  serialNumber: line(100),
  enabled: z.boolean().optional(),
});
const change = { access: 'create-edit-devices:businessunit', params: IdParams, reply: Device } as const;

export const registerDevice = route('devices.register', 'POST /devices', {
  summary: 'Register a device',
  access: 'create-edit-devices:businessunit',
  body: DeviceFields.extend({ labId: Id, type: ProcedureType }),
  reply: Device,
  status: 201,
});

export const editDevice = route('devices.edit', 'PATCH /devices/{id}', {
  summary: 'Change a device',
  ...change,
  body: DeviceFields.partial(),
});
export const enableDevice = route('devices.enable', 'POST /devices/{id}/enable', {
  summary: 'Put a device into use',
  ...change,
});
export const disableDevice = route('devices.disable', 'POST /devices/{id}/disable', {
  summary: 'Take a device out of use',
  ...change,
});

export const moveDevice = route('devices.move', 'POST /devices/{id}/move', {
  summary: 'Move a device that nobody is wearing to another lab of the tenant',
  ...change,
  body: z.strictObject({ labId: Id }),
});

export const getDevice = route('devices.get', 'GET /devices/{id}', {
  summary: 'Read a device',
  access: 'view-devices:businessunit',
  params: IdParams,
  reply: Device,
});

const search = {
  ...paging,
  type: ProcedureType.optional(),
  q: z.string().max(200).optional().describe('Parts of the serial number, model or manufacturer'),
};

export const listDevices = route('devices.list', 'GET /devices', {
  summary: 'List and search devices, by serial number',
  description: 'With `worn` or `overdue`, a page can be short although more follow.',
  access: 'view-devices:businessunit',
  callers: ['integrations'],
  query: z.strictObject({
    ...search,
    id: Id.optional(),
    labId: Id.optional(),
    serialNumber: line(100).optional().describe('The whole serial number'),
    enabled: Flag.optional(),
    worn: Flag.optional(),
    overdue: Flag.optional(),
  }),
  reply: pageOf(Device),
});

export const listFreeDevices = route('devices.list-free', 'GET /devices/free', {
  summary: "List a lab's devices that a patient can be enrolled on",
  access: accessTo('create'),
  effect: 'lookup',
  query: z.strictObject({ ...search, labId: Id }),
  reply: pageOf(
    DeviceRecord.pick({ id: true, type: true, model: true, serialNumber: true }).meta({ id: 'FreeDevice' }),
  ),
});

export const listOverdueDevices = route('devices.list-overdue', 'GET /devices/overdue', {
  summary: "List a lab's overdue recorders",
  description: 'For whoever may enrol. A page can be short although more follow.',
  access: accessTo('create'),
  query: z.strictObject({ ...search, labId: Id }),
  reply: pageOf(Device),
});

export const DeviceEvent = z
  .object({
    action: z.enum(['registered', 'edited', 'enabled', 'disabled', 'moved', 'enrolled', 'returned']),
    at: Instant,
    actor: Actor.nullable(),
    labId: Id,
    procedureId: Id.nullable(),
  })
  .meta({ id: 'DeviceEvent' });
export type DeviceEvent = z.infer<typeof DeviceEvent>;

export const listDeviceEvents = route('devices.list-events', 'GET /devices/{id}/events', {
  summary: "Read a device's history in the labs that you reach, newest first",
  access: 'view-devices:businessunit',
  effect: 'lookup',
  params: IdParams,
  query: z.strictObject(paging),
  reply: pageOf(DeviceEvent),
});

export const lookUpDevice = rpc('devices.look-up', {
  callers: ['procedures'],
  input: IdParams,
  reply: DeviceRecord.nullable(),
});
