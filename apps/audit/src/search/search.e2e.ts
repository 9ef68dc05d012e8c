import type { AuditRecord, Page, Procedure } from '@beatbox/contracts';
import { Clinic, eventually, logIn, type Person, Procedures } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { randomBytes } from 'node:crypto';

let clinic: Clinic, other: Clinic, procedure: Procedure;
let admin: Person, otherAdmin: Person, tech: Person;

const search = async (by: Person, query = '') => (await by.get<Page<AuditRecord>>(`/audit?limit=200&${query}`)).items;

/** Makes a request with a trace of its own, and returns the entries that it left, as the Superuser sees them. */
async function entriesOf(person: Person, method: string, path: string, body?: object): Promise<AuditRecord[]> {
  const traceId = randomBytes(16).toString('hex');
  await person.send(method, path, body, { traceparent: `00-${traceId}-${'1'.repeat(16)}-01` });
  return eventually(async () => {
    const found = (await search(clinic.superuser, `userId=${person.id}`)).filter((entry) => entry.traceId === traceId);
    expect(found).not.toEqual([]);
    return found;
  });
}

beforeAll(async () => {
  [clinic, other] = await Promise.all([Clinic.create(), Clinic.create()]);
  [admin, otherAdmin, tech, procedure] = await Promise.all([
    clinic.as('lab-admin'),
    other.as('billing-entity-admin'),
    clinic.as('cardiac-tech'),
    new Procedures(clinic).at('abp', 'finalised', { patient: { lastName: 'Zebedee' } }),
  ]);
});

describe('an entry with actor, unit, record, outcome and trace id', () => {
  it.each([
    ['a change', 'PATCH', () => `/patients/${procedure.patientId}`, { phone: '0491 570 006' }, 'patient'],
    ['a read', 'GET', () => `/patients/${procedure.patientId}`, undefined, 'patient'],
    ['a search', 'GET', () => '/patients?q=Zebedee', undefined, 'patient'],
    ['a worklist page', 'GET', () => '/procedures?status=finalised', undefined, 'procedure'],
    ['a download', 'GET', () => `/procedures/${procedure.id}/report.pdf`, undefined, 'procedure'],
  ])('is left by %s', async (_, method, path, body, recordType) => {
    const entries = await entriesOf(tech, method, path(), body);
    expect(entries).toContainEqual(
      expect.objectContaining({
        actor: expect.objectContaining({ id: tech.id, kind: 'user' }),
        outcome: 'success',
        unitPath: clinic.lab.unitPath,
        recordType,
        recordIds: [recordType === 'patient' ? procedure.patientId : procedure.id],
        patientIds: [procedure.patientId],
        address: '127.0.0.1',
      }),
    );
    expect(JSON.stringify(entries)).not.toMatch(/Zebedee|0491 570/);
    expect(await search(admin, `patientId=${procedure.patientId}`)).toEqual(expect.arrayContaining(entries));
  });

  it('is left by a refusal', async () => {
    const viewer = await clinic.as('viewer');
    expect(await entriesOf(viewer, 'PATCH', `/patients/${procedure.patientId}`, { phone: '1' })).toMatchObject([
      {
        outcome: 'refused',
        unitPath: clinic.lab.unitPath,
        recordIds: [procedure.patientId],
        detail: { status: '403', permission: 'edit:patient' },
      },
    ]);
    expect(await search(admin, 'outcome=refused')).toMatchObject([{ actor: { id: viewer.id } }]);
  });

  it("is left by a login, good or bad, for the admins of the account's units", async () => {
    const doctor = await clinic.hire('doctor');
    await expect(logIn(clinic.stack, doctor.email, 'not the password at all')).rejects.toThrow('401');
    const login = { accountUnits: [clinic.lab.unitPath], traceId: expect.stringMatching(/^[0-9a-f]{32}$/) };
    await eventually(async () =>
      expect(await search(admin, `userId=${doctor.id}&action=identity.log-in`)).toMatchObject([
        { ...login, outcome: 'refused' },
        { ...login, outcome: 'success' },
      ]),
    );
  });
});

describe('a search of the trail', () => {
  it('shows nothing of a sibling lab or another tenant, and is closed to those who are not admins', async () => {
    const neighbour = await clinic.hire({ role: 'lab-admin', unitId: (await clinic.addLab()).id });
    const queries = [
      `patientId=${procedure.patientId}`,
      `recordId=${procedure.id}`,
      `userId=${tech.id}`,
      `unitId=${clinic.lab.id}`,
    ];
    for (const query of queries) {
      expect(await search(admin, query)).not.toEqual([]);
      expect([await search(neighbour, query), await search(otherAdmin, query)]).toEqual([[], []]);
    }
    for (const path of ['/audit', '/audit.csv']) expect((await tech.send('GET', path)).status).toBe(403);
  });

  it("keeps a shared user's other tenant to itself", async () => {
    const shared = await clinic.hire('viewer', { role: 'viewer', unitId: other.lab.id });
    const [refusal] = await entriesOf(shared, 'GET', `/devices/${procedure.id}`);
    expect(refusal).toMatchObject({ unitPath: [], recordIds: [procedure.id] });
    await entriesOf(shared, 'GET', `/procedures/${procedure.id}`);

    const seen = await search(otherAdmin, `userId=${shared.id}`);
    expect(seen).toContainEqual({
      ...refusal,
      accountUnits: [other.lab.unitPath],
      recordIds: [],
      detail: { status: '404', code: 'not-found' },
    });
    const everything = JSON.stringify(await search(otherAdmin)) + (await otherAdmin.get<Buffer>('/audit.csv'));
    for (const id of [...clinic.lab.unitPath, procedure.id, procedure.patientId]) {
      expect(everything).not.toMatch(id);
      for (const filter of ['unitId', 'recordId']) expect(await search(otherAdmin, `${filter}=${id}`)).toEqual([]);
    }
  });

  it('leaves out a lab in which the permission is denied', async () => {
    const limited = await clinic.hire('facility-admin');
    expect(await search(limited, `userId=${tech.id}`)).not.toEqual([]);
    await clinic.superuser.put(`/users/${limited.id}/permissions/view:audit/${clinic.lab.id}`, { effect: 'deny' });
    expect(await search(limited, `userId=${tech.id}`)).toEqual([]);
  });

  it('shows a page that spans labs as an entry for each, and a lab its own alone, although one row holds them', async () => {
    const lab = await clinic.addLab();
    const [reader, neighbour, nearby] = await Promise.all([
      clinic.hire('facility-admin'),
      clinic.hire({ role: 'lab-admin', unitId: lab.id }),
      clinic.superuser
        .post('/patients', {
          labId: lab.id,
          mrn: 'N1',
          firstName: 'A',
          lastName: 'B',
          dateOfBirth: '1950-01-01',
          sex: 'male',
        })
        .then(({ id }) => clinic.superuser.post('/procedures', { type: 'ecg', patientId: id })),
    ]);
    const entries = await entriesOf(reader, 'GET', '/procedures?sort=newest');
    const shown = ({ id, patientId, unitPath }: Procedure) =>
      expect.objectContaining({ unitPath, accountUnits: [], recordIds: [id], patientIds: [patientId], detail: {} });
    expect(entries).toEqual([shown(procedure), shown(nearby)]);
    const stored = 'select from audit_trail.entries where trace_id = $1';
    expect(await clinic.stack.query(stored, [entries[0].traceId])).toHaveLength(1);

    const theirs = `userId=${reader.id}&action=procedures.list`;
    expect(await search(neighbour, theirs)).toEqual([entries[1]]);
    for (const filter of [`patientId=${procedure.patientId}`, `recordId=${procedure.id}`, `unitId=${clinic.lab.id}`]) {
      expect(await search(clinic.superuser, `${theirs}&${filter}`)).toEqual([entries[0]]);
      expect(await neighbour.get(`/audit?${theirs}&${filter}`)).toEqual({ items: [], nextCursor: null });
    }
    const { nextCursor } = await reader.get(`/audit?${theirs}&limit=1`);
    expect(await search(reader, `${theirs}&cursor=${nextCursor}`)).toEqual([entries[1]]);
  });

  it('goes by time, and pages without a gap', async () => {
    const mine = `userId=${tech.id}`;
    const all = await search(admin, mine);
    const { at } = all[2];
    expect(await search(admin, `${mine}&from=${at}`)).toEqual(all.filter((entry) => entry.at >= at));
    expect(await search(admin, `${mine}&to=${at}`)).toEqual(all.filter((entry) => entry.at < at));
    const first = await admin.get<Page<AuditRecord>>(`/audit?${mine}&limit=2`);
    expect([...first.items, ...(await search(admin, `${mine}&cursor=${first.nextCursor}`))]).toEqual(all);
  });

  it('is exported as CSV, which is itself on record', async () => {
    const query = `recordId=${procedure.id}&userId=${tech.id}`;
    const lines = parse(await admin.get<Buffer>(`/audit.csv?${query}`), { columns: true, bom: true });
    expect(lines.length).toBeGreaterThan(1);
    expect(lines).toMatchObject(
      (await search(admin, query)).map(({ at, action, traceId }) => ({
        'Time (UTC)': at,
        'Actor id': tech.id,
        Action: action,
        'Unit ids': clinic.lab.id,
        'Trace id': traceId,
      })),
    );
    await eventually(async () => expect(await search(admin, 'action=audit.export&outcome=success')).toHaveLength(1));
  });
});
