import type { StatedIdentity } from '@beatbox/contracts';
import { expect, it } from '@jest/globals';
import { identityNotices, timingNotices } from './mismatches';

const patient = {
  id: '',
  mrn: '1',
  firstName: 'Zoë Anne',
  lastName: 'O’Brien-Ng',
  sex: 'female',
  dateOfBirth: '1960-05-17',
} as const;

it.each<[StatedIdentity, string[]]>([
  [{}, []],
  [{ familyName: 'OBRIEN NG', givenName: 'ZOE', sex: 'female', birthDate: '1960-05-17' }, []],
  [{ familyName: 'Zoe', givenName: 'OBrienNg' }, []],
  [{ familyName: 'Ng', givenName: 'Z.' }, []],
  [{ fullName: "O'Brien_Zoe_Mary" }, []],
  [{ fullName: 'Ng' }, []],
  [{ fullName: 'Liam O’Brien-Ng' }, ['name-differs']],
  [{ familyName: 'Ng', givenName: 'Liam' }, ['name-differs']],
  [{ familyName: 'Nguyen' }, ['name-differs']],
  [{ sex: 'male', birthDate: '1960-05-18' }, ['sex-differs', 'birth-date-differs']],
])('compares a file that says %j with the patient', (stated, codes) => {
  expect(identityNotices(stated, patient).map(({ code }) => code)).toEqual(codes);
});

it('doubts a recording that is days from its hook-up, or under half of what was planned', () => {
  const planned = { type: 'holter', hookUpAt: new Date('2026-03-16T09:00Z'), plannedDurationHours: 24 } as const;
  expect(timingNotices({ startedAt: '2026-03-17T08:00:00Z', durationSeconds: 13 * 3600 }, planned)).toEqual([]);
  expect(
    timingNotices({ startedAt: '2026-03-06T09:00:00Z', durationSeconds: 10 }, planned).map(({ text }) => text),
  ).toEqual([
    'The recording starts 10 days before the hook-up.',
    'The recording is much shorter than planned: 10 seconds of 24 hours.',
  ]);
});
