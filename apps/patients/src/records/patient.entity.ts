import { PatientDetails, type PatientSummary } from '@beatbox/contracts';
import { storedJson } from '@beatbox/platform';
import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';

export const PatientEntity = defineEntity({
  name: 'Patient',
  tableName: 'patients',
  properties: {
    id: p.uuid().primary(),
    labId: p.uuid(),
    unitPath: p.array().columnType('uuid[]'),
    mrn: p.text(),
    firstName: p.text(),
    lastName: p.text(),
    // A calendar date stays text from the request to the column, so no time zone can move it.
    dateOfBirth: p.date(),
    sex: p.text().$type<PatientSummary['sex']>(),
    details: storedJson(PatientDetails),
    sortName: p.text().collation('C'),
    search: p.text(),
    version: p.integer(),
    createdAt: p.datetime(3),
    updatedAt: p.datetime(3),
  },
});
export type Patient = InferEntity<typeof PatientEntity>;
