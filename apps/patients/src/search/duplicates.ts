import { allOf, type Condition } from '@beatbox/access/sql';
import type { LikelyDuplicate, Patient } from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import type { Call } from '@beatbox/platform';
import { sql } from 'kysely';
import { areAlike } from './likeness';
import { CARD, type Found, NOT_MERGED, recordsOf, viewablePatients } from './queries';

const CANDIDATES = 50;
const SHOWN = 10;
/** How far an estimated birth date may be from the true one. */
const ESTIMATE_DAYS = 5 * 366;

type Person = Pick<
  Patient,
  'unitPath' | 'firstName' | 'lastName' | 'dateOfBirth' | 'dateOfBirthEstimated' | 'medicare'
> & {
  id?: string;
};

/** Others of the tenant, whom the caller may view, who may be this person and are not already joined to them. */
export async function likelyDuplicates(call: Call, person: Person): Promise<LikelyDuplicate[]> {
  const { id, unitPath, dateOfBirth, medicare } = person;
  const { sortName } = patientIndex({ ...person, mrn: '' });
  const born = [dateOfBirth, dateOfBirth.replace(/(\d\d)-(\d\d)$/, '$2-$1')];
  const onCard: Condition = sql`${CARD} = ${cardOf(person) ?? ''}`;
  const isCandidate = allOf([
    sql`right(search, 10) = any(${born}) or sort_name = ${sortName} or ${onCard}`,
    sql`unit_path[1] = ${unitPath[0]}`,
    NOT_MERGED,
    id && sql`not (${recordsOf(id)})`,
  ]);
  const nearest: Condition = sql`id = any(array(
    select id from patients where ${isCandidate}
    order by (${onCard}) is true desc, right(search, 10) = any(${born}) desc, sort_name = ${sortName} desc,
      similarity(sort_name, ${sortName}) desc
    limit ${CANDIDATES}))`;

  const isOfAge = (other: Found): boolean =>
    born.includes(other.dateOfBirth) ||
    ((person.dateOfBirthEstimated || other.dateOfBirthEstimated) &&
      Math.abs(Date.parse(dateOfBirth) - Date.parse(other.dateOfBirth)) <= ESTIMATE_DAYS * 86_400_000);
  // A family shares a card, on which each has a place.
  const sharesCard = (other: Found): boolean =>
    cardOf(other) !== undefined &&
    cardOf(other) === cardOf(person) &&
    new Set([medicare?.referenceNumber, other.medicare?.referenceNumber].filter(Boolean)).size < 2;

  return (await viewablePatients(call, nearest, CANDIDATES))
    .map((other) => ({
      ...other,
      likeness: [
        ...(isOfAge(other) && areAlike(person, other) ? (['name-and-birth-date'] as const) : []),
        ...(sharesCard(other) ? (['medicare-card'] as const) : []),
      ],
    }))
    .filter(({ likeness }) => likeness.length > 0)
    .sort((a, b) => b.likeness.length - a.likeness.length)
    .slice(0, SHOWN);
}

const cardOf = ({ medicare }: Pick<Patient, 'medicare'>): string | undefined =>
  medicare?.number?.replace(/\D/g, '').slice(0, 9);
