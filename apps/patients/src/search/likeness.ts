import { fold } from '@beatbox/platform';
import leven from 'leven';

interface Named {
  firstName: string;
  lastName: string;
}

const lettersOf = (name: string): string => fold(name).replace(/[^\p{L}\p{M}\p{N}]/gu, '');
const wordsIn = (name: string): string[] =>
  name
    .split(/[\s-]+/)
    .map(lettersOf)
    .filter(Boolean);
const sorted = (letters: string): string => [...letters].sort().join('');

/** Spellings of one sound, as in Mary and Marie, Philip and Filip, or Catherine and Katherine. */
const spoken = (letters: string): string =>
  letters
    .replace(/ie|y/g, 'i')
    .replaceAll('ph', 'f')
    .replace(/c(?![eih])/g, 'k')
    .replace(/(\p{L})\1/gu, '$1');

/** One slip of the hand, or two in a long name. Letters in the wrong order count as one. */
function isMisspelling(a: string, b: string): boolean {
  const [shorter, longer] = [a.length, b.length].sort((one, other) => one - other);
  return (
    Math.min(leven(a, b), leven(spoken(a), spoken(b))) <= (longer >= 7 && shorter >= 5 ? 2 : shorter >= 3 ? 1 : 0) ||
    sorted(a) === sorted(b)
  );
}

/** A name may be missing, cut short, misspelt, or have a second part that the other lacks. */
function isNear(a: string, b: string): boolean {
  const [one, other] = [lettersOf(a), lettersOf(b)];
  if (one.startsWith(other) || other.startsWith(one)) return true;
  return isMisspelling(one, other) || wordsIn(a).includes(other) || wordsIn(b).includes(one);
}

/** Whether two people who share a birth date may be one. Twins, who differ plainly in a first name, are not. */
export function areAlike(a: Named, b: Named): boolean {
  const whole = ({ firstName, lastName }: Named): string => wordsIn(`${firstName} ${lastName}`).sort().join('');
  const isStraight = isNear(a.firstName, b.firstName) && isNear(a.lastName, b.lastName);
  const isSwapped =
    Boolean(a.firstName || b.firstName) && isNear(a.firstName, b.lastName) && isNear(a.lastName, b.firstName);
  return isStraight || isSwapped || whole(a) === whole(b);
}
