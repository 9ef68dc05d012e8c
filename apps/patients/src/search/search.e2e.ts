import { Clinic, outcomeOf, Procedures, unique } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';

const CARD = { number: '2123456701', referenceNumber: 1 };
const MARY = { firstName: 'Mary', lastName: 'O’Brien', dateOfBirth: '1950-03-24', sex: 'female' };

let clinic, procedures, staff, mary;
beforeAll(async () => {
  clinic = await Clinic.create();
  [procedures, staff] = [new Procedures(clinic), await clinic.as('collection-staff')];
  mary = (await procedures.enrol('ecg', { patient: { ...MARY, mrn: 'R 100', medicare: CARD } })).patientId;
  await procedures.enrol('ecg', { patient: { firstName: 'May', lastName: 'March', dateOfBirth: '2005-11-02' } });
  await new Procedures(await Clinic.create()).enrol('ecg', { patient: { ...MARY, medicare: CARD } });
});

describe('a search of patients and of the worklist', () => {
  const found = async (q: string) => {
    const query = `?q=${encodeURIComponent(q)}`;
    const [patients, worklist, { total }] = await Promise.all(
      ['/patients', '/procedures', '/procedures/counts'].map((path) => staff.get(path + query)),
    );
    expect(total).toBe(worklist.items.length);
    expect(worklist.items.map(({ patientId }) => patientId)).toEqual(patients.items.map(({ id }) => id));
    return patients.items.map(({ firstName }) => firstName).join();
  };

  it.each([
    ...['obrien', "o'brien", 'O Brien', 'r\u200b 100'].map((q) => [q, 'Mary']),
    ...['24/03/50', '3/24/50', '24.3.1950', '1950/3/24', '24 Mar 1950', '24th March 50', '24-MAR-1950'].map((q) => [
      q,
      'Mary',
    ]),
    ...['Mar 24, 1950', 'obrien 24 mar 1950', '2123456701', '2123 45670 1', '21234567011', 'mary 2123456702'].map(
      (q) => [q, 'Mary'],
    ),
    ...['2/11/05', 'may march', 'march 2 nov 2005'].map((q) => [q, 'May']),
    ...['25 Mar 1950', 'march 2123456701', '2950156481'].map((q) => [q, '']),
  ])('for %s finds "%s"', async (q, name) => {
    expect(await found(q)).toBe(name);
  });
});

it('pages the matches of one word in order, wherever in a name it stands', async () => {
  const names = [
    'Arrow Wilson',
    'De Wilson Ann',
    "W'ilson Al",
    'Wilson Bo',
    'Wilson Wilson',
    'Wilsons Cy',
    'Zwilson Di',
  ];
  for (const name of [...names, 'Ilson Ed'].reverse()) {
    const [, lastName, firstName] = /(.*) (.*)/.exec(name);
    await procedures.patient({ firstName, lastName });
  }
  const found = [];
  for (let cursor = ''; cursor !== null;) {
    const { items, nextCursor } = await staff.get(`/patients?q=wilson&limit=2${cursor}`);
    found.push(...items.map(({ firstName, lastName }) => `${lastName} ${firstName}`));
    cursor = nextCursor && `&cursor=${nextCursor}`;
  }
  expect(found).toEqual(names);
});

describe('the duplicate warning', () => {
  const warned = async (fields: object) => {
    const query = new URLSearchParams({ labId: clinic.lab.id, ...MARY, ...fields });
    query.delete('sex');
    const { items } = await staff.get(`/patients/likely-duplicates?${query.toString()}`);
    return items.map(({ id, likeness }) => (id === mary ? likeness.join() : id)).join();
  };
  const stranger = { firstName: 'Zed', lastName: 'Quill', dateOfBirth: '1980-01-01' };

  it.each([
    [{ lastName: 'OBrien' }, 'name-and-birth-date'],
    [{ firstName: 'Marie', lastName: "O'Brian" }, 'name-and-birth-date'],
    [{ firstName: 'OBrien', lastName: 'Mary' }, 'name-and-birth-date'],
    [{ dateOfBirth: '1952-01-01', dateOfBirthEstimated: 'true' }, 'name-and-birth-date'],
    [{ ...stranger, medicareNumber: '2123 45670 2' }, 'medicare-card'],
    [{ ...stranger, medicareNumber: CARD.number, medicareReference: '2' }, ''],
    [{ firstName: 'Bernadette' }, ''],
    [{ dateOfBirth: '1952-01-01' }, ''],
  ])('for %j is "%s"', async (fields, likeness) => {
    expect(await warned(fields)).toBe(likeness);
  });

  it('comes with a saved patient', async () => {
    const body = { labId: clinic.lab.id, mrn: unique('MRN'), ...MARY, lastName: 'Obrian', medicare: CARD };
    expect((await staff.post('/patients', body)).likelyDuplicates).toMatchObject([
      { id: mary, likeness: ['name-and-birth-date', 'medicare-card'] },
    ]);
  });
});

describe('a record number', () => {
  const register = (mrn: string) => outcomeOf(staff, 'POST /patients', { labId: clinic.lab.id, ...MARY, mrn });

  it.each(['R 100\u200b', '\ufeffR 1\u00ad00', 'r\u00a0100', 'R  100', 'Ｒ １００', '\u202aR 100\u202c'])(
    'that only looks like another makes no second patient: %j',
    async (mrn) => expect(await register(mrn)).toBe('409 mrn-taken'),
  );

  it('must have something to see, and is stored without what is invisible', async () => {
    expect(await register('\u200b')).toBe('400 invalid-request');
    expect(await staff.get(`/patients/${await procedures.patient({ mrn: 'N\u200b7' })}`)).toMatchObject({ mrn: 'N7' });
  });

  it('that was stored with an invisible character is still found, taken, and no obstacle to an edit', async () => {
    const id = await procedures.patient();
    await clinic.stack.query('update patients.patients set mrn = $2 where id = $1', [id, 'OLD\u200b1']);
    expect(await register('old1')).toBe('409 mrn-taken');
    expect((await staff.get('/patients?mrn=OLD1')).items).toMatchObject([{ id }]);
    expect(await staff.patch(`/patients/${id}`, { mrn: 'OLD\u200b1', phone: '1' })).toMatchObject({ phone: '1' });
  });
});
