import type { LikelyMatch, StatedIdentity } from '@beatbox/contracts';
import { fold } from '@beatbox/platform';
import type { Identity } from '../procedure/procedure.entity';
import { disagree } from '../recordings/wrong-patient';

type Patient = Pick<Identity, 'mrn' | 'firstName' | 'lastName' | 'dateOfBirth'>;
type Clue = LikelyMatch['agrees'][number];

const wordsIn = (...names: (string | undefined)[]): string[] =>
  fold(names.join(' '))
    .replaceAll("'", '')
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

export function isSameNumber(one?: string | null, other?: string | null): boolean {
  return Boolean(one && other && !disagree(one, other));
}

/** For each thing that a file says of its patient, whether this patient is so. */
function compare(stated: StatedIdentity, patient: Patient): Partial<Record<Clue, boolean>> {
  const named = wordsIn(stated.familyName, stated.fullName);
  return {
    ...(stated.patientId && { 'record-number': isSameNumber(stated.patientId, patient.mrn) }),
    ...(stated.birthDate && { 'birth-date': stated.birthDate === patient.dateOfBirth }),
    ...(named.length > 0 && { name: wordsIn(patient.lastName).some((word) => named.includes(word)) }),
  };
}

export function agreements(stated: StatedIdentity, patient: Patient): Clue[] {
  const found = compare(stated, patient);
  return (Object.keys(found) as Clue[]).filter((clue) => found[clue]);
}

/** Names are spelled in many ways, so another name counts only where record number and birth date don't both agree. */
export function contradicts(stated: StatedIdentity, patient: Patient): boolean {
  const { 'record-number': number, 'birth-date': birth, name } = compare(stated, patient);
  return number === false || birth === false || (name === false && !(number && birth));
}
