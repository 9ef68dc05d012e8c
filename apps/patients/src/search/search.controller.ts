import { allOf } from '@beatbox/access/sql';
import { Id, type Input, listPatients, type Page } from '@beatbox/contracts';
import { isNarrow, matchingPatient } from '@beatbox/patient-search';
import { Call, fold, Handle, readCursor, toPage } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { audited } from '../records/patients';
import { type Found, viewablePatients } from './queries';

const Cursor = z.tuple([z.string(), Id]);

@Controller()
export class SearchController {
  @Handle(listPatients)
  async list({ query }: Input<typeof listPatients>, call: Call): Promise<Page<Found>> {
    const { q, id, labId, lastName, firstName, sex, mrn, dateOfBirth, limit } = query;
    const after = readCursor(query.cursor, Cursor);
    const wanted = allOf([
      q && matchingPatient(q),
      id && sql`id = ${id}`,
      // `sort_name` is the folded last name, two spaces and the folded first name.
      lastName && sql`starts_with(sort_name, ${fold(lastName)})`,
      firstName && sql`starts_with(split_part(sort_name, '  ', 2), ${fold(firstName)})`,
      sex && sql`sex = ${sex}`,
      labId && sql`lab_id = ${labId}`,
      mrn && sql`lower(mrn) = lower(${mrn})`,
      dateOfBirth && sql`right(search, 10) = ${dateOfBirth}`,
      after && sql`(sort_name, id) > (${after[0]}, ${after[1]})`,
    ]);
    const found = await viewablePatients(call, wanted, limit + 1, isNarrow(q ?? ''));
    const page = toPage(found, limit, ({ sortName, id }) => [sortName, id]);
    call.audit.include(...page.items.map(audited));
    return page;
  }
}
