import {
  type Answer,
  type Input,
  listSequences,
  listStatusChanges,
  type PatientState,
  type Rebuild,
  rebuildLabs,
  rebuildPatients,
  type StatusChange,
} from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import {
  type Call,
  Handle,
  PatientsClient,
  type TablesOf,
  typedTables,
  UnitsClient,
  type Work,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { type NotNull, type SelectQueryBuilder, sql } from 'kysely';
import { HistoryEntity } from '../history/history.entity';
import { lockAll } from '../procedure/find';
import { ProcedureEntity } from '../procedure/procedure.entity';
import { followPatient } from './follow';
import { learnPatient } from './identity';
import { learnLab } from './labs';
import { LabEntity, PatientEntity } from './projection.entities';

const STRETCH = 100;

const tables = typedTables(ProcedureEntity, HistoryEntity);

type IdColumn = 'id' | 'lab_id' | 'patient_id';
type Ids = SelectQueryBuilder<TablesOf<typeof ProcedureEntity | typeof HistoryEntity>, 'procedures', { id: string }>;

/** Events are kept for a limited time, so a projection is rebuilt by asking its source, while the service runs. */
@Controller()
export class RebuildController {
  constructor(
    private readonly units: UnitsClient,
    private readonly patients: PatientsClient,
  ) {}

  @Handle(rebuildLabs)
  rebuildLabs({ after }: Input<Rebuild>, call: Call): Promise<Answer<Rebuild>> {
    return forNext(call, 'lab_id', after, async (id) => {
      // The version is read first, so that a change in between is not taken as already known.
      const [unit] = await this.units.lookUpUnits(call, { ids: [id] });
      const lab = await this.units.lookUpLab(call, { id });
      if (!unit || !lab) return;
      await call.transaction(async () => {
        await call.unscoped.em.nativeUpdate(LabEntity, { id, version: { $lte: unit.version } }, { version: 0 });
        await learnLab(call, lab, unit.version);
      });
    });
  }

  @Handle(rebuildPatients)
  rebuildPatients({ after }: Input<Rebuild>, call: Call): Promise<Answer<Rebuild>> {
    return forNext(call, 'patient_id', after, async (id) => {
      const merged = await call.unscoped.rows(
        tables
          .selectFrom('procedures')
          .select('merged_from as id')
          .distinct()
          .where('patient_id', '=', id)
          .where('merged_from', 'is not', null)
          .$narrowType<{ id: NotNull }>(),
      );
      for (const record of [...merged, { id }]) {
        const patient = await this.patients.lookUpPatient(call, { id: record.id, asStored: true });
        if (patient) await call.transaction(() => relearn(call, patient));
      }
    });
  }

  @Handle(listSequences)
  async sequences({ after }: Input<typeof listSequences>, call: Call): Promise<Answer<typeof listSequences>> {
    const all = tables.selectFrom('procedures').select(['id as procedureId', 'version as sequence']);
    return call.unscoped.rows((after ? all.where('id', '>', after) : all).orderBy('id').limit(STRETCH));
  }

  @Handle(listStatusChanges)
  statusChanges({ after }: Input<typeof listStatusChanges>, call: Call): Promise<StatusChange[]> {
    const isFirstOrLast = sql<boolean>`
      h.version in (min(h.version) over (partition by p.id, h.to_status), max(h.version) over (partition by p.id))`;
    const changes = tables
      .selectFrom('procedures as p')
      .innerJoin('history as h', 'h.procedure_id', 'p.id')
      .select(['p.id', 'p.type', 'p.unit_path', 'h.version', 'h.at', 'h.from_status', 'h.to_status'])
      .select(isFirstOrLast.as('counts'))
      .where('p.id', 'in', nextIds('id', after))
      .whereRef('h.from_status', 'is distinct from', 'h.to_status');
    return call.unscoped.rows(
      tables
        .selectFrom(changes.as('changes'))
        .select(['id as procedureId', 'version as sequence', 'at', 'type', 'unit_path as unitPath'])
        .select(['from_status as previousStatus', 'to_status as status'])
        .where('counts', '=', true)
        .orderBy('id')
        .orderBy('version'),
    );
  }
}

function nextIds(column: IdColumn, after: string | null): Ids {
  const all = tables
    .selectFrom('procedures')
    .select(({ ref }) => ref(column).as('id'))
    .distinct();
  return (after ? all.where(column, '>', after) : all).orderBy('id').limit(STRETCH);
}

async function forNext(
  work: Work,
  column: IdColumn,
  after: string | null,
  rebuild: (id: string) => Promise<void>,
): Promise<Answer<Rebuild>> {
  const rows = await work.unscoped.rows(nextIds(column, after));
  for (const { id } of rows) await rebuild(id);
  return { count: rows.length, last: rows.at(-1)?.id ?? null };
}

async function relearn(work: Work, patient: PatientState): Promise<void> {
  await work.unscoped.em.nativeUpdate(
    PatientEntity,
    { id: patient.id, version: { $lte: patient.version } },
    { version: 0 },
  );
  const { identity, version } = await learnPatient(work, patient);
  if (version > patient.version) return;
  // A correction or a merge that was missed has its usual consequences. A damaged copy is only mended.
  await followPatient(work, patient, { actor: null });
  await work.unscoped.em.flush();
  for (const procedure of await lockAll(work, { patientId: identity.id, patientVersion: { $lte: version } })) {
    Object.assign(procedure, { patientVersion: version, patient: identity, sortName: patientIndex(identity).sortName });
  }
}
