import '@beatbox/unit-testing';
import { describe, expect, it } from '@jest/globals';
import { parseFilter, testOf } from './filter';
import { patched } from './patch';
import { trimmed } from './replies';
import { GROUP, USER } from './schemas';
import { conform } from './values';

const pat = {
  id: 'one',
  externalId: 'Ab',
  userName: 'WARD\\pat "o\'neil"',
  active: true,
  name: { givenName: 'Pat', familyName: 'Öst' },
  emails: [
    { type: 'work', value: 'pat@work.test', primary: true },
    { type: 'home', value: 'pat@home.test' },
  ],
  meta: { lastModified: '2026-03-01T00:00:00.000Z' },
};

describe('a filter', () => {
  const matches = (filter: string) => testOf(parseFilter(filter), USER.root)(pat);

  it.each([
    [`USERNAME Eq ${JSON.stringify(pat.userName.toLowerCase())}`, true],
    ['name.familyName eq "\\u00f6st"', true],
    ['externalId eq "ab"', false],
    [`${USER.schema.id}:name.givenName sw "p" and not (title pr)`, true],
    ['emails[type eq "work" and value ew "home.test"]', false],
    ['emails[type eq "work"].value eq "PAT@work.test"', true],
    ['emails co "@home"', true],
    ['active eq false and id eq "two" or id eq "one"', true],
    ['active eq false and (id eq "two" or id eq "one")', false],
    ['title ne "Nurse" and title eq null', true],
    ['meta.lastModified gt "2026-03-01T10:00:00+11:00"', true],
  ])('%s is %s', (filter, outcome) => expect(matches(filter)).toBe(outcome));

  it.each([
    'userName eq',
    'userName is "a"',
    'password eq "a"',
    'name eq "a"',
    'meta.created gt "soon"',
    '('.repeat(2000),
    `userName eq "${'\n'.repeat(100)}`,
  ])('is refused when it is malformed or names what is not kept (%#)', (filter) =>
    expect(() => matches(filter)).toThrow(expect.objectContaining({ code: 'invalid-filter' })),
  );
});

describe('a patch', () => {
  const after = (...Operations: object[]) => conform(USER.root, patched(USER.root, pat, { Operations }));

  it('changes only the items and parts that it names', () => {
    expect(
      after(
        { op: 'remove', path: 'emails[type eq "home"]' },
        { op: 'remove', path: 'emails[type eq "work"].primary' },
        { op: 'replace', path: 'Name', value: { GivenName: 'Kim' } },
        { op: 'replace', path: 'externalId', value: null },
      ),
    ).toEqual({
      userName: pat.userName,
      active: true,
      name: { givenName: 'Kim', familyName: 'Öst' },
      emails: [{ type: 'work', value: 'pat@work.test' }],
    });
  });

  it('passes over what is read-only or not kept', () => {
    const paths = ['id', 'password', '__proto__.x', 'constructor', 'addresses[type eq "work"].locality', 'urn:x:y:z'];
    expect(after(...paths.map((path) => ({ op: 'add', path, value: 'x' })))).toEqual(conform(USER.root, pat));
  });

  it('empties a list only when it names no item', () => {
    const group = { members: [{ value: 'a' }, { value: 'b' }] };
    const left = (value?: unknown) =>
      patched(GROUP.root, group, { Operations: [{ op: 'remove', path: 'members', value }] }).members;
    expect([left(), left([]), left([{ value: 'A' }])]).toEqual([[], group.members, [{ value: 'b' }]]);
  });

  it('looks through a bounded number of items', () => {
    const members = Array.from({ length: 5000 }, (_, index) => ({ value: String(index) }));
    const removing = (count: number) =>
      patched(GROUP.root, { members }, { Operations: Array(count).fill({ op: 'remove', path: 'members', value: [] }) });
    expect(removing(200).members).toHaveLength(5000);
    expect(() => removing(201)).toThrow(/fewer operations/);
  });

  it.each([
    [{ op: 'add', value: { ['x'.repeat(2001)]: 'work' } }, 'invalid-path'],
    [{ op: 'move', path: 'active', value: false }, 'invalid-request'],
    [{ op: 'replace', path: 'active', value: 'no' }, 'invalid-request'],
    [{ op: 'replace', path: 'active' }, 'invalid-request'],
    [{ op: 'remove' }, 'no-target'],
    [{ op: 'replace', path: 'emails[value co "x@"].type', value: 'work' }, 'no-target'],
    [{ op: 'replace', path: 'emails[', value: 'a' }, 'invalid-path'],
    [{ op: 'replace', path: 'name[givenName eq "Pat"]', value: {} }, 'invalid-path'],
  ])('is refused (%#)', (operation, code) => expect(() => after(operation)).toThrow(expect.objectContaining({ code })));
});

it('shows only the attributes that are asked for', () => {
  const { id, meta } = pat;
  expect(trimmed(USER, pat, { attributes: 'name,emails.type', excludedAttributes: 'name.givenName' })).toEqual({
    ...{ id, meta, name: { familyName: 'Öst' } },
    emails: [{ type: 'work' }, { type: 'home' }],
  });
});
