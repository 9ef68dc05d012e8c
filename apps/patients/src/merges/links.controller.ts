import {
  type Answer,
  type Input,
  linkPatient,
  listOtherRecords,
  MAX_PAGE_SIZE,
  unlinkPatient,
} from '@beatbox/contracts';
import { Call, conflict, Handle, invalid } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { checkNotMerged } from '../records/checks';
import { type Patient, PatientEntity } from '../records/patient.entity';
import { audited, findSurvivor, present } from '../records/patients';
import { recordsOf, viewablePatients } from '../search/queries';
import { Joins, type Step } from './joins';

type Shown = Promise<Answer<typeof linkPatient>>;

@Controller()
export class LinksController {
  constructor(private readonly joins: Joins) {}

  @Handle(linkPatient)
  async link({ params, body }: Input<typeof linkPatient>, call: Call): Shown {
    const [patient, other] = await this.joins.lock(call, params.id, body.patientId);
    if (other.unitPath[0] !== patient.unitPath[0]) throw invalid('patientId', 'Must be of the same billing entity');
    if (other.labId === patient.labId) throw invalid('patientId', 'Must be of another lab. Merge records of one lab');
    [patient, other].forEach(checkNotMerged);
    const known = [patient, other].flatMap(({ personId }) => personId ?? []);
    const all = [...new Set([patient, other, ...(await this.joins.lockJoined(call, { personId: known }))])];
    this.joins.checkCount(all.length - 1);

    const personId = known.at(0) ?? randomUUID();
    const joining = all.filter((one) => one.personId !== personId && one !== patient);
    if (joining.length === 0 && patient.personId) throw conflict('already-linked', 'These records are already linked.');
    await this.assign(call, body.reason, personId, [...new Set([patient, other, ...joining])]);
    return present(patient);
  }

  @Handle(unlinkPatient)
  async unlink({ params, body }: Input<typeof unlinkPatient>, call: Call): Shown {
    const [patient] = await this.joins.lock(call, params.id);
    checkNotMerged(patient);
    const own = [patient, ...(await this.joins.lockJoined(call, { mergedInto: patient.id }))];
    const linked = own.filter(({ personId }) => personId);
    if (linked.length === 0) throw conflict('not-linked', 'This patient is linked to no other record.');
    await this.assign(call, body.reason, null, [...new Set([patient, ...linked])]);
    return present(patient);
  }

  @Handle(listOtherRecords)
  async list({ params }: Input<typeof listOtherRecords>, call: Call): Promise<Answer<typeof listOtherRecords>> {
    const { id } = await findSurvivor(call, params.id);
    const merged = await viewablePatients(call, sql`merged_into = ${id}`, MAX_PAGE_SIZE);
    const linked = await viewablePatients(
      call,
      sql`${recordsOf(id)} and merged_into is null and id <> ${id}`,
      MAX_PAGE_SIZE,
    );
    call.audit.include(...[...merged, ...linked].map(audited));
    return {
      items: [
        ...merged.map((record) => ({ ...record, relation: 'merged' as const })),
        ...linked.map((record) => ({ ...record, relation: 'linked' as const })),
      ],
      nextCursor: null,
    };
  }

  private async assign(call: Call, reason: string, personId: string | null, patients: Patient[]): Promise<void> {
    const steps: Step[] = [];
    for (const patient of patients) {
      const { mergedInto } = patient;
      const survivor = mergedInto ? await call.unscoped.em.findOneOrFail(PatientEntity, mergedInto) : undefined;
      steps.push({ patient, survivor, action: personId ? 'link' : 'unlink' });
    }
    for (const patient of patients) patient.personId = personId;
    this.joins.finish(call, reason, steps);
  }
}
