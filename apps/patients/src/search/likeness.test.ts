import { expect, it } from '@jest/globals';
import { areAlike } from './likeness';

const named = (name: string) => ({ lastName: name.split(', ')[0], firstName: name.split(', ')[1] ?? '' });

it.each([
  ["O'Brien, Mary", 'OBrien, Mary', true],
  ['O’Brien, Mary', 'O Brien, Marie', true],
  ['Smith, John', 'Smyth, Jon', true],
  ['Smith, John', 'Smith, Jonh', true],
  ['Nguyen, Thi Lan', 'Thi Lan, Nguyen', true],
  ['Nguyen, Thi Lan', 'Lan, Nguyen Thi', true],
  ['MacDonald, Stephen', 'McDonald, Steven', true],
  ['Garcia-Lopez, Rob', 'Lopez, Robert', true],
  ['Sukarno', 'Soekarno', true],
  ['Sukarno', 'Sukarno, Sukarno', true],
  ['王, 明', '明, 王', true],
  ['王, 明', '王, 芳', false],
  ['Smith, John', 'Smith, Peter', false],
  ['Smith, John', 'Brown, John', false],
  ['Sukarno', 'Madonna', false],
])('%s and %s are alike: %s', (a, b, alike) => {
  expect([areAlike(named(a), named(b)), areAlike(named(b), named(a))]).toEqual([alike, alike]);
});
