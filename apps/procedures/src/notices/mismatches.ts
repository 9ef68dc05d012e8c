import type { Notice, StatedIdentity } from '@beatbox/contracts';
import { fold } from '@beatbox/platform';
import type { Identity, Procedure } from '../procedure/procedure.entity';

// These are printed on this patient's report, so none quotes a file that may be someone else's.

/** A recorder's clock may be in another zone, and a hook-up may be entered the next morning. */
const FAR_HOURS = 24;
const SHORT_SHARE = 0.5;

export function identityNotices(stated: StatedIdentity, patient: Identity): Notice[] {
  const notices = nameNotices(stated, patient);
  if (stated.sex && patient.sex !== 'unknown' && stated.sex !== patient.sex)
    notices.push({ code: 'sex-differs', text: "The sex in the file differs from the patient's." });
  if (stated.birthDate && stated.birthDate !== patient.dateOfBirth)
    notices.push({ code: 'birth-date-differs', text: "The date of birth in the file differs from the patient's." });
  return notices;
}

/** Carts drop accents and apostrophes, keep only initials, and differ on the order of names and on middle names. */
export function nameNotices({ familyName, givenName, fullName }: StatedIdentity, patient: Identity): Notice[] {
  const [inFile, onRecord] = [
    [familyName, givenName, fullName],
    [patient.firstName, patient.lastName],
  ].map((names) => names.map((name) => wordsIn(name ?? '')).filter((words) => words.length > 0));
  // Where a file parts the names, each must be on record. Where it does not, each on record must be in it.
  const [sought, among] = fullName && inFile[0]?.length > 1 ? [onRecord, inFile] : [inFile, onRecord];
  const agrees = sought.every((words) => among.some((others) => overlap(words, others)));
  return agrees ? [] : [{ code: 'name-differs', text: "The name in the file differs from the patient's." }];
}

function wordsIn(name: string): string[] {
  return (
    fold(name)
      .replaceAll("'", '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

function overlap(some: string[], others: string[]): boolean {
  const isInitialOf = (one: string, other: string): boolean => /^[a-z]$/.test(one) && other.startsWith(one);
  const formsOf = (words: string[]): string[] => [...words, words.join('')];
  return formsOf(some).some((one) =>
    formsOf(others).some((other) => one === other || isInitialOf(one, other) || isInitialOf(other, one)),
  );
}

export function timingNotices(
  { startedAt, durationSeconds }: { startedAt: string | null; durationSeconds: number | null },
  { type, hookUpAt, plannedDurationHours }: Pick<Procedure, 'type' | 'hookUpAt' | 'plannedDurationHours'>,
): Notice[] {
  const notices: Notice[] = [];
  const late = startedAt && hookUpAt ? (Date.parse(startedAt) - hookUpAt.getTime()) / 1000 : 0;
  if (Math.abs(late) > FAR_HOURS * 3600) {
    const text = `The recording starts ${span(Math.abs(late))} ${late > 0 ? 'after' : 'before'} the hook-up.`;
    notices.push({ code: 'far-from-hook-up', text });
  }
  const planned = type === 'ecg' ? 0 : (plannedDurationHours ?? 0) * 3600;
  if (durationSeconds !== null && durationSeconds < planned * SHORT_SHARE) {
    const text = `The recording is much shorter than planned: ${span(durationSeconds)} of ${span(planned)}.`;
    notices.push({ code: 'shorter-than-planned', text });
  }
  return notices;
}

const UNITS = { day: 86_400, hour: 3600, minute: 60 };

/** In the largest unit of which there are two. */
function span(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, length]) => seconds >= 2 * length) ?? ['second', 1];
  return Math.round(seconds / size).toLocaleString('en-AU', { style: 'unit', unit, unitDisplay: 'long' });
}
