import {
  type Answer,
  countProcedures,
  exportProcedures,
  type Input,
  listPatientProcedures,
  listProcedures,
  listRelatedProcedures,
  type Page,
  type ProcedureSummary,
} from '@beatbox/contracts';
import { cardsIn } from '@beatbox/patient-search';
import { type Call, Every, Handle, notFound, PatientsClient, type Work } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { findProcedure } from '../procedure/find';
import { ofPerson } from '../projections/same-person';
import { countRows, foldTallies } from './counts';
import { type Filter, matching } from './filters';
import { listRows } from './worklist';

const RELATED_STUDIES = 4;

type Rows = Promise<Page<ProcedureSummary>>;

@Controller()
export class WorklistController {
  constructor(private readonly patients: PatientsClient) {}

  @Handle(listProcedures)
  async list({ query }: Input<typeof listProcedures>, call: Call): Rows {
    const { sort, limit, cursor, ...filter } = query;
    const isFiltered = Object.keys(filter).length > 0;
    const where = isFiltered ? matching(call, await this.withCardHolders(call, filter)) : undefined;
    return listRows(call, where, { sort, limit, cursor });
  }

  @Handle(exportProcedures)
  export(input: Input<typeof exportProcedures>, call: Call): Rows {
    return this.list(input, call);
  }

  @Handle(countProcedures)
  async count({ query }: Input<typeof countProcedures>, call: Call): Promise<Answer<typeof countProcedures>> {
    return countRows(call, await this.withCardHolders(call, query));
  }

  @Every(2)
  fold(work: Work): Promise<void> {
    return foldTallies(work);
  }

  @Handle(listPatientProcedures)
  async ofPatient({ params, query }: Input<typeof listPatientProcedures>, call: Call): Rows {
    const patient = await this.patients.lookUpPatient(call, params);
    if (!patient || !call.can('view:patient', patient)) throw notFound('patient');
    return listRows(call, ofPerson(patient.id), { ...query, sort: 'newest' });
  }

  @Handle(listRelatedProcedures)
  async related({ params }: Input<typeof listRelatedProcedures>, call: Call): Rows {
    const { id, patientId } = await findProcedure(call, params.id);
    const others = sql<boolean>`${ofPerson(patientId)} and p.id <> ${id} and p.status not in ('rejected', 'retracted')`;
    const { items } = await listRows(call, others, { sort: 'newest', limit: RELATED_STUDIES });
    return { items, nextCursor: null };
  }

  private async withCardHolders(call: Call, filter: Filter): Promise<Filter> {
    const cards = cardsIn(filter.q ?? '');
    if (cards.length === 0 || !call.caller.ability.canSomewhere('view:patient')) return filter;
    return { ...filter, holders: await this.patients.lookUpCardHolders(call, { cards }) };
  }
}
