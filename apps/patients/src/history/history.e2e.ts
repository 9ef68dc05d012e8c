import { Clinic, outcomeOf, pdfText, Procedures } from '@beatbox/testing';
import { beforeAll, expect, it } from '@jest/globals';

let clinic, procedures, staff;
beforeAll(async () => {
  clinic = await Clinic.create();
  [procedures, staff] = [new Procedures(clinic), await clinic.as('collection-staff')];
});

it('keeps every earlier detail with its author, for good', async () => {
  const id = await procedures.patient({ phone: '555 0100' });
  await staff.patch(`/patients/${id}`, { phone: null, lastName: 'Sample', firstName: 'Pat', reason: 'Married' });
  await staff.patch(`/patients/${id}`, { lastName: 'Sample' });

  const first = await staff.get(`/patients/${id}/events?limit=1`);
  expect(first.items).toMatchObject([
    {
      action: 'edit',
      actor: { id: staff.id },
      reason: 'Married',
      changes: [
        { field: 'lastName', before: 'Example', after: 'Sample' },
        { field: 'phone', before: '555 0100', after: null },
      ],
    },
  ]);
  const { items } = await staff.get(`/patients/${id}/events?cursor=${first.nextCursor}`);
  expect(items).toMatchObject([{ action: 'register', version: 1, actor: { id: clinic.superuser.id } }]);
  expect(items[0].changes).toContainEqual({ field: 'phone', before: null, after: '555 0100' });
  await expect(clinic.stack.query('delete from patients.history where patient_id = $1', [id])).rejects.toThrow(
    'never change',
  );
});

it('takes one name and an estimated birth date through to the report, and a date of death to FHIR', async () => {
  const patient = { firstName: undefined, lastName: 'Sukarno', dateOfBirthEstimated: true };
  const { id, patientId } = await procedures.at('abp', 'finalised', { patient });
  expect(await pdfText(await staff.get(`/procedures/${id}/report.pdf`))).toMatch(/Sukarno\s[^]*1960, estimated/);

  expect(await outcomeOf(staff, `PATCH /patients/${patientId}`, { dateOfDeath: '1959-01-01' })).toBe(
    '400 invalid-request',
  );
  expect(await staff.patch(`/patients/${patientId}`, { dateOfDeath: '2024-02-03' })).toMatchObject({
    firstName: '',
    dateOfBirthEstimated: true,
  });
  const resource = await staff.get(`/fhir/Patient/${patientId}`);
  expect(resource.name).toEqual([{ family: 'Sukarno' }]);
  expect(resource).toMatchObject({ deceasedDateTime: '2024-02-03', _birthDate: { extension: [{}] } });
});
