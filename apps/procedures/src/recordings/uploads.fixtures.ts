import type { Findings, Procedure } from '@beatbox/contracts';
import { Clinic, form, type Person, Procedures, type Response, type TestFile } from '@beatbox/testing';
import { beforeAll } from '@jest/globals';

// Each test file that imports this gets a clinic of its own, and a technician who uploads there.

export let clinic: Clinic, make: Procedures, tech: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  tech = await clinic.as('cardiac-tech');
});

export const upload = (
  { id }: Procedure,
  files: TestFile[],
  fields?: Record<string, string>,
  by = tech,
): Promise<Response<Procedure>> => by.send('POST', `/procedures/${id}/recording`, form(files, fields));

export const findingsOf = async ({ id }: Procedure): Promise<Findings> =>
  (await tech.get<{ findings: Findings }>(`/procedures/${id}/report`)).findings;
