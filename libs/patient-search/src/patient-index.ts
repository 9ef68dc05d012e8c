import { type PatientSummary, visibleIn } from '@beatbox/contracts';
import { clip, fold, foldName } from '@beatbox/platform';

type Identity = Pick<PatientSummary, 'firstName' | 'lastName' | 'mrn' | 'dateOfBirth'>;

/** The columns that patients are sorted and searched by, so that the patient list and the worklist agree. */
export function patientIndex({ firstName, lastName, mrn, dateOfBirth }: Identity): {
  sortName: string;
  search: string;
} {
  return {
    // In collation "C" two spaces sort before one and a letter, so that "Li, Zoe" comes before "Li Wei, Ann".
    sortName: clip(`${fold(lastName)}  ${fold(firstName)}`),
    // Indexes rely on this ending in the birth date.
    search: [...[firstName, lastName, mrn].map(visibleIn).map(foldName), dateOfBirth].join(' '),
  };
}
