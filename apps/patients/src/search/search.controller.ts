import { allOf, type Condition } from '@beatbox/access/sql';
import {
  type Answer,
  Id,
  type Input,
  type LikelyDuplicate,
  listLikelyDuplicates,
  listPatientNames,
  listPatients,
  lookUpCardHolders,
  type Page,
} from '@beatbox/contracts';
import { matchingPatient } from '@beatbox/patient-search';
import { Call, fold, Handle, readCursor, toPage, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { audited, Patients } from '../records/patients';
import { likelyDuplicates } from './duplicates';
import { CARD, firstMatches, type Found, viewablePatients } from './queries';

const Cursor = z.tuple([z.string(), Id]);

/** The whole of it, so that it never finds another member of the family. */
function hasMedicare(whole: string): Condition {
  return sql`${CARD} = ${whole.slice(0, 9)}
    and concat(details #>> '{medicare,number}', details #>> '{medicare,referenceNumber}') = ${whole}`;
}

@Controller()
export class SearchController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(listPatients)
  async list({ query }: Input<typeof listPatients>, call: Call): Promise<Page<Found>> {
    const { q, id, labId, lastName, firstName, sex, mrn, medicare, identifier, dateOfBirth, limit } = query;
    const after = readCursor(query.cursor, Cursor);
    // What a merged record answers to leads to its survivor.
    const sought = allOf([
      q && matchingPatient(q, (card) => sql`${CARD} = ${card}`),
      id && sql`id = ${id}`,
      mrn && sql`plain_mrn(mrn) = plain_mrn(${mrn})`,
      medicare && hasMedicare(medicare),
      identifier && sql`plain_mrn(mrn) = plain_mrn(${identifier}) or ${hasMedicare(identifier)}`,
    ]);
    const filters = allOf([
      // `sort_name` is the folded last name, two spaces and the folded first name.
      lastName && sql`starts_with(sort_name, ${fold(lastName)})`,
      firstName && sql`starts_with(split_part(sort_name, '  ', 2), ${fold(firstName)})`,
      sex && sql`sex = ${sex}`,
      labId && sql`lab_id = ${labId}`,
      dateOfBirth && sql`right(search, 10) = ${dateOfBirth}`,
      after && sql`(sort_name, id) > (${after[0]}, ${after[1]})`,
    ]);
    const isSought = Boolean(q || id || mrn || medicare || identifier);
    const wanted = firstMatches({ q, sought, filters, limit: limit + 1, withSurvivors: isSought });
    const page = toPage(await viewablePatients(call, wanted, limit + 1), limit, ({ sortName, id }) => [sortName, id]);
    return shown(call, page.items, page.nextCursor);
  }

  @Handle(listLikelyDuplicates)
  async duplicates({ query }: Input<typeof listLikelyDuplicates>, call: Call): Promise<Page<LikelyDuplicate>> {
    const { labId, firstName = '', dateOfBirthEstimated = false, medicareNumber, medicareReference, exceptId } = query;
    const { unitPath } = await this.units.callersLab(call, labId);
    const medicare = { number: medicareNumber || undefined, referenceNumber: medicareReference };
    const person = { ...query, id: exceptId, unitPath, firstName, dateOfBirthEstimated, medicare };
    return shown(call, await likelyDuplicates(call, person));
  }

  @Handle(listPatientNames)
  async names({ query: { ids = [] } }: Input<typeof listPatientNames>, call: Call): Promise<Page<Found>> {
    return shown(call, await viewablePatients(call, sql`id = any(${ids}::uuid[])`, ids.length));
  }

  @Handle(lookUpCardHolders)
  holders({ cards }: Input<typeof lookUpCardHolders>, call: Call): Promise<Answer<typeof lookUpCardHolders>> {
    return call
      .repository(Patients)
      .rows(sql`select id, ${CARD} as card from patients where ${CARD} = any(${cards}) limit 1000`);
  }
}

function shown<Item extends Pick<Found, 'id' | 'unitPath'>>(
  call: Call,
  items: Item[],
  nextCursor: string | null = null,
): Page<Item> {
  call.audit.include(...items.map(audited));
  return { items, nextCursor };
}
