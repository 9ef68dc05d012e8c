import { type AuditRecord, FHIR_SEARCHES, type Page, type Procedure, type ReportPage } from '@beatbox/contracts';
import { type Api, Clinic, eventually, type Person, Procedures, TestStack } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import type * as fhir from '@medplum/fhirtypes';
import { Client } from 'fhir-kit-client';

const stack = TestStack.shared;
const MEDICARE = 'http://ns.electronichealth.net.au/id/medicare-number';
const TYPES = Object.keys(FHIR_SEARCHES);

let clinic: Clinic, other: Clinic, procedures: Procedures, admin: Person;
let holter: Procedure, ecg: Procedure, abp: Procedure, worn: Procedure, draft: Procedure;

beforeAll(async () => {
  for (const name of ['types', 'resources']) indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${name}.json`));
  [clinic, other] = await Promise.all([Clinic.create(), Clinic.create()]);
  procedures = new Procedures(clinic);
  admin = await clinic.as('organisation-admin');
  const patient = {
    ...{ mrn: 'A|1,2', firstName: 'Zoë', lastName: 'Nguyễn', sex: 'other', dateOfBirth: '1955-01-31' },
    ...{ phone: '03 5550 0000', email: 'zoe@clinic.test', address: { line1: '1 Example St', postcode: '3000' } },
    medicare: { number: '2123456701', referenceNumber: 1 },
  };
  holter = await procedures.at('holter', 'finalised', {
    patient,
    indications: 'Palpitations\nSyncope',
    referringDoctor: 'Dr Example',
  });
  ecg = await procedures.at('ecg', 'finalised', { patientId: holter.patientId, hookUpAt: '2020-03-01T09:00:00+11:00' });
  abp = await procedures.at('abp', 'finalised', { patient: { address: {} } });
  draft = await procedures.at('abp', 'unreviewed', { patientId: abp.patientId });
  worn = await procedures.at('holter', 'enrolled');
});

/** Medplum's validator throws on an error, and returns its warnings. */
function valid<Resource extends fhir.Resource>(resource: Resource): Resource {
  expect(validateResource(resource)).toEqual([]);
  return resource;
}

async function get<Resource extends fhir.Resource>(path: string, by: Api = admin, status = 200): Promise<Resource> {
  const reply = await by.send<Resource>('GET', `/fhir/${path}`);
  expect([path, reply.status, reply.headers.get('content-type')]).toEqual([
    path,
    status,
    'application/fhir+json; charset=utf-8',
  ]);
  return valid(reply.body);
}

const resourcesIn = ({ entry = [] }: fhir.Bundle) => entry.map(({ resource }) => valid(resource!));
const search = async (path: string, by?: Api) => resourcesIn(await get<fhir.Bundle>(path, by));
const idsAt = async (path: string, by?: Api) => (await search(path, by)).map(({ id }) => id);
const everything = async (by?: Api) =>
  (await Promise.all(TYPES.map((type) => search(`${type}?_count=100`, by)))).flat();

describe('FHIR', () => {
  it('gives valid resources of each type, the same by read as by search, and every reference resolves', async () => {
    const all = await everything();
    expect([...new Set(all.map(({ resourceType }) => resourceType))]).toEqual(TYPES);
    const addresses = all.map(({ resourceType, id }) => `${resourceType}/${id}`);
    expect(await Promise.all(addresses.map((address) => get(address)))).toEqual(all);
    const referred = [...JSON.stringify(all).matchAll(/"reference":"([^"]+)"/g)].map(([, address]) => address);
    expect(addresses).toEqual(expect.arrayContaining(referred));
    expect(() => validateResource({ ...all[0], birthDate: 'May' } as fhir.Patient)).toThrow();
  });

  it('gives the signed figures, conclusion and PDF', async () => {
    const report = await get<fhir.DiagnosticReport>(`DiagnosticReport/${holter.id}`);
    expect(report).toMatchObject({
      status: 'final',
      code: { coding: [{ system: 'http://loinc.org', code: '18754-2' }] },
      conclusion: 'Within normal limits.',
      meta: { security: [{ code: 'HTEST' }] },
    });
    const pdf = await fetch(report.presentedForm![0].url!, { headers: { authorization: `Bearer ${admin.token}` } });
    expect(
      Buffer.from(await pdf.arrayBuffer()).equals(await admin.get<Buffer>(`/procedures/${holter.id}/report.pdf`)),
    ).toBe(true);

    const figure = async ({ id }: Procedure, code: string) =>
      expect.closeTo((await get<fhir.Observation>(`Observation/${id}.${code}`)).valueQuantity!.value!, 1);
    const findings = async ({ id }: Procedure) => (await admin.get<ReportPage>(`/procedures/${id}/report`)).findings;
    expect(await findings(holter)).toMatchObject({
      heartRate: { min: await figure(holter, '103222-6'), max: await figure(holter, '101692-2') },
    });
    expect(await findings(ecg)).toMatchObject({ measured: { qtcMs: await figure(ecg, '8636-3') } });
    expect(await findings(ecg)).toMatchObject({ measured: { qtcFridericiaMs: await figure(ecg, '76634-5') } });
    expect(await get<fhir.DiagnosticReport>(`DiagnosticReport/${ecg.id}`)).toMatchObject({
      conclusionCode: [{ coding: [{ system: 'http://snomed.info/sct', code: '426783006' }], text: 'Sinus rhythm' }],
    });
    expect(await findings(abp)).toMatchObject({
      overall: { mean: { systolic: await figure(abp, '96608-5'), diastolic: await figure(abp, '96609-3') } },
      night: { mean: { systolic: await figure(abp, 'night-systolic') } },
    });
  });

  it('is paged by a public client, with each resource once', async () => {
    const client = new Client({ baseUrl: `${stack.url}/v1/fhir`, bearerToken: admin.token });
    const pagings = { Patient: 1, ServiceRequest: 2, DiagnosticReport: 2, Observation: 4, Device: 1 };
    for (const [resourceType, _count] of Object.entries(pagings)) {
      const pages: (string | undefined)[][] = [];
      let bundle: unknown = await client.search({ resourceType, searchParams: { _count } });
      for (; bundle; bundle = await client.nextPage({ bundle: bundle as never }))
        pages.push(resourcesIn(bundle as fhir.Bundle).map(({ id }) => id));
      const all = await idsAt(`${resourceType}?_count=1000`);
      expect(pages.flat()).toEqual(all);
      expect(pages).toHaveLength(Math.ceil(all.length / _count));
      expect(pages.length).toBeGreaterThan(1);
    }
  });

  it('searches by each parameter that its CapabilityStatement declares', async () => {
    const { patientId } = holter;
    const { issued } = await get<fhir.DiagnosticReport>(`DiagnosticReport/${ecg.id}`);
    const { serialNumber } = worn.device!;
    const [qt, hasPatient] = [`${ecg.id}.8634-8`, `subject=${patientId}`];
    const searches: Record<string, (string | null)[]> = {
      [`Patient?_id=${patientId}`]: [patientId],
      [`Patient?identifier=urn:uuid:${clinic.lab.id}|A\\|1\\,2`]: [patientId],
      [`Patient?identifier=urn:uuid:${other.lab.id}|A\\|1\\,2`]: [],
      [`Patient?identifier=${MEDICARE}|21234567011`]: [patientId],
      [`Patient?identifier=${MEDICARE}|21234567012`]: [],
      [`Patient?identifier=${MEDICARE}|A\\|1\\,2`]: [],
      [`Patient?identifier=urn:uuid:${clinic.lab.id}|21234567011`]: [],
      'Patient?identifier=21234567011': [patientId],
      'Patient?identifier=A\\|1\\,2': [patientId],
      'Patient?name=zoe nguyen': [patientId],
      'Patient?family=nguy': [patientId],
      'Patient?family=zoe': [],
      'Patient?given=ZO': [patientId],
      'Patient?birthdate=1955-01-31': [patientId],
      'Patient?gender=other': [patientId],
      [`ServiceRequest?_id=${draft.id}`]: [draft.id],
      [`ServiceRequest?patient=Patient/${patientId}`]: [ecg.id, holter.id],
      [`ServiceRequest?${hasPatient}&code=11524-6`]: [ecg.id],
      'ServiceRequest?status=active': [worn.id, draft.id],
      [`ServiceRequest?authored=gt${holter.createdAt}&authored=le${abp.createdAt}`]: [abp.id, ecg.id],
      [`ServiceRequest?_lastUpdated=ge${worn.updatedAt}`]: [worn.id],
      [`DiagnosticReport?_id=${draft.id}`]: [],
      [`DiagnosticReport?patient=${abp.patientId}`]: [abp.id],
      [`DiagnosticReport?${hasPatient}&date=2020-02-29`]: [ecg.id],
      'DiagnosticReport?code=http://loinc.org|18754-2,abp-study': [abp.id, holter.id],
      'DiagnosticReport?category=EC&status=final': [ecg.id, holter.id],
      'DiagnosticReport?status=preliminary': [],
      [`DiagnosticReport?based-on=ServiceRequest/${ecg.id}`]: [ecg.id],
      [`DiagnosticReport?issued=lt${issued}`]: [holter.id],
      [`DiagnosticReport?_lastUpdated=gt${ecg.updatedAt}`]: [abp.id],
      [`Observation?_id=${qt}`]: [qt],
      'Observation?code=103205-1&status=final': [`${abp.id}.103205-1`, `${holter.id}.103205-1`],
      [`Observation?code=103205-1&patient=${patientId}`]: [`${holter.id}.103205-1`],
      [`Observation?based-on=${ecg.id}&category=vital-signs`]: [`${ecg.id}.8867-4`],
      [`Observation?${hasPatient}&date=lt1990`]: [],
      'Observation?_lastUpdated=lt2000': [],
      [`Device?_id=${holter.deviceId}`]: [holter.deviceId],
      [`Device?identifier=${serialNumber}`]: [worn.deviceId],
    };
    const found = await Promise.all(Object.keys(searches).map(async (path) => [path, await idsAt(encodeURI(path))]));
    expect(Object.fromEntries(found)).toEqual(searches);

    const { rest } = await get<fhir.CapabilityStatement>('metadata', stack.anonymous);
    const declared = rest![0].resource!.flatMap(({ type, searchParam }) =>
      searchParam!.map(({ name }) => `${type} ${name}`),
    );
    const tried = Object.keys(searches).flatMap((path) =>
      [...path.matchAll(/[?&]([\w-]+)=/g)].map(([, name]) => `${path.split('?')[0]} ${name}`),
    );
    expect(new Set(tried)).toEqual(new Set(declared));
  });

  it('shows another tenant nothing, by search or by id', async () => {
    const stranger = await other.as('billing-entity-admin');
    expect(await everything(stranger)).toEqual([]);
    expect(await search('Patient?identifier=21234567011', stranger)).toEqual([]);
    for (const type of TYPES) {
      const [id] = await idsAt(type);
      const refusal = await get<fhir.OperationOutcome>(`${type}/${id}`, stranger, 404);
      const unknown = await get<fhir.OperationOutcome>(`${type}/unknown`, stranger, 404);
      expect(refusal.issue[0].details).toEqual(unknown.issue[0].details);
    }
    expect(await search(`Observation?patient=${holter.patientId}`, stranger)).toEqual([]);
  });

  it("keeps to the caller's rights, and audits what it shows and no more", async () => {
    const viewer = await clinic.hire('viewer');
    for (const permission of ['view-ecg:procedure', 'view-reporting-holter:reportpage'])
      await clinic.superuser.put(`/users/${viewer.id}/permissions/${permission}/${clinic.lab.id}`, { effect: 'deny' });
    const reports = await search('DiagnosticReport', viewer);
    expect(reports).toMatchObject([{ id: abp.id }]);
    expect(reports[0]).not.toHaveProperty('presentedForm');
    expect(await search(`Observation?patient=${holter.patientId}`, viewer)).toEqual([]);
    expect(await idsAt(`ServiceRequest?patient=${holter.patientId}`, viewer)).toEqual([holter.id]);
    expect(await get('Device', viewer, 403)).toMatchObject({ issue: [{ code: 'forbidden' }] });
    await get(`Patient/${worn.patientId}`, viewer);
    await get('ServiceRequest?_count=1', viewer);

    await eventually(async () => {
      const { items } = await admin.get<Page<AuditRecord>>(`/audit?userId=${viewer.id}`);
      expect(items).toEqual(
        expect.arrayContaining(
          [
            { action: 'integrations.search-fhir-diagnostic-report', recordIds: [abp.id], patientIds: [abp.patientId] },
            { action: 'integrations.read-fhir-patient', recordIds: [worn.patientId] },
            { action: 'integrations.search-fhir-service-request', recordIds: [worn.id] },
            { action: 'integrations.search-fhir-device', outcome: 'refused' },
          ].map((entry) => expect.objectContaining(entry)),
        ),
      );
    });
  });

  it('refuses with an OperationOutcome that names the cause', async () => {
    const refusals: [string, Api, number, string, string][] = [
      ['Patient', stack.anonymous, 401, 'login', 'access token'],
      ['Encounter', admin, 404, 'not-found', 'No such route'],
      ['Patient?telecom=1', admin, 400, 'invalid', 'telecom'],
      ['Patient?_format=xml', admin, 400, 'invalid', 'Only JSON'],
      ['Patient?birthdate=ge1960', admin, 400, 'invalid', 'birthdate'],
      ['Observation?date=soon', admin, 400, 'invalid', 'date'],
      ['Observation?patient=nobody', admin, 400, 'invalid', 'patient'],
      ['ServiceRequest?_cursor=x', admin, 400, 'invalid', 'cursor'],
    ];
    for (const [path, by, status, code, cause] of refusals)
      expect(await get(path, by, status)).toMatchObject({
        issue: [{ code, details: { text: expect.stringContaining(cause) } }],
      });
    const write = await admin.send<fhir.OperationOutcome>(
      'POST',
      '/fhir/Patient',
      {},
      { 'content-type': 'application/fhir+json' },
    );
    expect([write.status, valid(write.body).issue[0].code]).toEqual([405, 'not-supported']);
  });

  it('names each extension by the URL of its definition', async () => {
    const { extension = [] } = await get<fhir.DiagnosticReport>(`DiagnosticReport/${holter.id}`);
    expect(extension[0]).toEqual({
      url: `${stack.url}/v1/fhir/StructureDefinition/report-version`,
      valuePositiveInt: 1,
    });
    for (const { url } of extension)
      expect(await get(url.replace(`${stack.url}/v1/fhir/`, ''), stack.anonymous)).toMatchObject({
        url,
        type: 'Extension',
      });
    await get('StructureDefinition/constructor', stack.anonymous, 404);
  });

  it('dates an ECG that has no time by its upload, and a reissue by when it was made, so that a poll finds it', async () => {
    const own = new Procedures(await Clinic.create());
    const [signed, by] = [await own.at('ecg', 'finalised'), await own.clinic.as('doctor')];
    const { id, patientId, recording } = signed;
    const first = await get<fhir.DiagnosticReport>(`DiagnosticReport/${id}`, by);
    expect([recording!.startedAt, first.effectiveDateTime]).toEqual([null, recording!.uploadedAt]);
    expect(await idsAt(`DiagnosticReport?date=${recording!.uploadedAt}`, by)).toEqual([id]);
    const poll = `DiagnosticReport?issued=gt${first.issued}`;
    expect(await idsAt(poll, by)).toEqual([]);

    await own.clinic.superuser.patch(`/patients/${patientId}`, { lastName: 'Sample', reason: 'Misspelt.' });
    const { updatedAt: issued } = await own.until(signed, ({ reportVersion }) => reportVersion === 2);
    await own.act(signed, 'mark-urgent', { urgent: true });
    expect(await search(poll, by)).toMatchObject([{ id, issued, status: 'amended' }]);
    expect(await get(`Observation/${id}.8867-4`, by)).toMatchObject({
      issued,
      effectiveDateTime: recording!.uploadedAt,
      note: expect.arrayContaining([{ text: expect.stringContaining('that of its upload') }]),
    });
  });

  it('keeps to the signed report during a revision, and then shows it as amended', async () => {
    const doctor = await clinic.as('doctor');
    const reopened = await doctor.post<Procedure>(`/procedures/${abp.id}/revise`, { reason: 'Misread.' });
    const revised = await procedures.conclude(reopened, 'Raised at night.');
    expect(await get(`DiagnosticReport/${abp.id}`)).toMatchObject({
      status: 'final',
      conclusion: 'Within normal limits.',
    });
    await procedures.confirm(revised);
    expect(await search('DiagnosticReport?status=amended')).toMatchObject([
      { id: abp.id, conclusion: 'Raised at night.', presentedForm: [{ url: expect.stringContaining('version=2') }] },
    ]);
  });
});

it('gives a retracted report, its figures and its request as entered in error', async () => {
  const own = await Clinic.create();
  const [{ id, updatedAt }, by] = [await new Procedures(own).at('abp', 'retracted'), await own.as('doctor')];
  const report = await get<fhir.DiagnosticReport>(`DiagnosticReport/${id}`, by);
  expect(report).toMatchObject({
    status: 'entered-in-error',
    presentedForm: [{ url: expect.stringMatching(/report\.pdf$/) }],
  });
  expect(report.extension?.find(({ url }) => url.endsWith('/withdrawal'))?.valueString).toContain('The wrong patient.');
  expect(await get(`Observation/${id}.96608-5`, by)).toMatchObject({ status: 'entered-in-error' });
  expect(await get(`ServiceRequest/${id}`, by)).toMatchObject({ status: 'entered-in-error' });
  expect(await idsAt(`DiagnosticReport?issued=ge${updatedAt}`, by)).toEqual([id]);
  expect(await idsAt('DiagnosticReport?status=final,amended', by)).toEqual([]);
  expect(await idsAt('DiagnosticReport?status=entered-in-error', by)).toEqual([id]);
});
