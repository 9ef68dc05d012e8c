import { type Device, type FhirQuery, Id, type Page } from '@beatbox/contracts';
import type * as fhir from '@medplum/fhirtypes';
import { NOTHING } from './bundle';
import { asIdentifier, identifierType } from './elements';
import { readToken } from './parameters';
import type { Sources } from './sources';

const KINDS = { holter: 'Holter recorder', ecg: 'Electrocardiograph', abp: 'Ambulatory blood pressure monitor' };

export async function findDevices({ call, devices }: Sources, query: FhirQuery<'Device'>): Promise<Page<fhir.Device>> {
  const { _id: id, _count: limit, _cursor: cursor } = query;
  const { system, code } = readToken('identifier', query.identifier) ?? {};
  // A serial number has no system.
  if (system || !Id.optional().safeParse(id).success) return NOTHING;
  const page = await devices.listDevices(call, { query: { id, serialNumber: code, limit, cursor } });
  return { ...page, items: page.items.map(toDevice) };
}

function toDevice({ id, labId, type, manufacturer, model, serialNumber, enabled, wearer }: Device): fhir.Device {
  return {
    resourceType: 'Device',
    id,
    identifier: [{ type: identifierType('SNO'), value: serialNumber }],
    status: enabled ? 'active' : 'inactive',
    manufacturer: manufacturer ?? undefined,
    serialNumber,
    deviceName: [{ name: model, type: 'model-name' }],
    type: { text: KINDS[type] },
    patient: wearer?.patientId ? { reference: `Patient/${wearer.patientId}` } : undefined,
    owner: { identifier: asIdentifier(labId) },
  };
}
