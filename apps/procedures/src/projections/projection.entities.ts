import { storedJson } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { Identity } from '../procedure/procedure.entity';

export const LabEntity = defineEntity({
  name: 'Lab',
  tableName: 'labs',
  properties: {
    id: p.uuid().primary(),
    version: p.integer(),
    unitPath: p.array().columnType('uuid[]'),
    name: p.text(),
    timeZone: p.text(),
    requireReview: p.boolean().default(false),
  },
});

export const PatientEntity = defineEntity({
  name: 'Patient',
  tableName: 'patients',
  properties: {
    id: p.uuid().primary(),
    version: p.integer(),
    identity: storedJson(Identity),
    search: p.text(),
    mergedInto: p.uuid().nullable(),
    personId: p.uuid().nullable(),
  },
});
