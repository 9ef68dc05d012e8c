import type { Schemas } from '@beatbox/client';
import type { Calendar } from '../ui/format';

export type Item = Schemas['InboxItem'];

export function statedName({ stated: { fullName, familyName, givenName } }: Item): string {
  return fullName ?? ([familyName, givenName].filter(Boolean).join(', ') || 'No name');
}

export function statedNumbers({ stated: { patientId, birthDate, accessionNumber } }: Item, calendar: Calendar): string {
  return [patientId, birthDate && calendar.day(birthDate), accessionNumber && `accession ${accessionNumber}`]
    .filter(Boolean)
    .join(' · ');
}
