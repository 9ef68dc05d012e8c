import { MergedRecords, PatientDetails, type PatientSummary } from '@beatbox/contracts';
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
    dateOfBirthEstimated: p.boolean().default(false),
    sex: p.text().$type<PatientSummary['sex']>(),
    details: storedJson(PatientDetails),
    /** The record that it was merged with, and the one that it leads to, which differs if that was merged in turn. */
    mergedWith: p.uuid().nullable(),
    mergedInto: p.uuid().nullable(),
    /** Those that lead to this one. */
    mergedRecords: storedJson(MergedRecords).nullable(),
    /** The same for one person's linked records. */
    personId: p.uuid().nullable(),
    sortName: p.text().collation('C'),
    search: p.text(),
    version: p.integer(),
    createdAt: p.datetime(3),
    updatedAt: p.datetime(3),
  },
});
export type Patient = InferEntity<typeof PatientEntity>;
