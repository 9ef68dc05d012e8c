import { expect, test } from '@jest/globals';
import { Calendar, counted, duration, listedName } from './format';

const sydney = new Calendar({ country: 'AU', timeZone: 'Australia/Sydney' });
const denver = new Calendar({ country: 'US', timeZone: 'America/Denver' });

test("a moment is written in the lab's zone, in its country's order", () => {
  expect(sydney.moment('2026-03-04T20:30:00Z')).toMatch(/^5 Mar 2026, 07:30$/);
  expect(denver.moment('2026-03-04T20:30:00Z')).toMatch(/^Mar 4, 2026, 13:30$/);
  expect(new Calendar({ country: 'BR', timeZone: 'UTC' }).day('2026-03-04')).toBe('4 Mar 2026');
});

test('a date of birth is the same day in every zone', () => {
  expect([sydney.day('1960-01-01'), denver.day('1960-01-01')]).toEqual(['1 Jan 1960', 'Jan 1, 1960']);
});

test("a birthday comes on the lab's day", () => {
  const at = '2026-03-04T20:30:00Z';
  expect([sydney.age('1960-03-05', at), denver.age('1960-03-05', at)]).toEqual([66, 65]);
});

test('a duration never rounds to 60 of a unit', () => {
  expect([3.24, 59.7, 3599, 7199, 5400, 200_000].map(duration)).toEqual([
    '3.2 s',
    '1 min',
    '1 h',
    '2 h',
    '1 h 30 min',
    '2.3 days',
  ]);
});

test('a zone is named where it could be mistaken, and midnight is 00:00', () => {
  expect(new Calendar(sydney.place, true).moment('2026-03-04T13:00:00Z')).toBe('5 Mar 2026, 00:00 AEDT');
});

test('a count agrees with its noun, and one name stands alone', () => {
  expect([counted(1, 'beat'), counted(2, 'facility'), counted(0, 'day')]).toEqual(['1 beat', '2 facilities', '0 days']);
  expect(listedName({ firstName: '', lastName: 'Sukarno' })).toBe('Sukarno');
});
