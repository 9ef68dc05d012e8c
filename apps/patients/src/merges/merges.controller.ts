import {
  type Answer,
  type Input,
  lookUpMergedIds,
  mergePatient,
  patientsMerged,
  unmergePatient,
} from '@beatbox/contracts';
import { Call, conflict, Handle, invalid } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { checkNotMerged } from '../records/checks';
import { type Patient, PatientEntity } from '../records/patient.entity';
import { present } from '../records/patients';
import { Joins, type Step } from './joins';

type Shown = Promise<Answer<typeof mergePatient>>;

/** A merge changes none of the details of either record, and so can be undone whole. */
@Controller()
export class MergesController {
  constructor(private readonly joins: Joins) {}

  @Handle(mergePatient)
  async merge({ params, body }: Input<typeof mergePatient>, call: Call): Shown {
    const [survivor, duplicate] = await this.joins.lock(call, params.id, body.duplicateId);
    if (duplicate.id === survivor.id) throw invalid('duplicateId', 'Must be another patient');
    if (duplicate.labId !== survivor.labId)
      throw invalid('duplicateId', 'Must be of the same lab. Link records of two labs');
    [survivor, duplicate].forEach(checkNotMerged);
    const merged = await this.joins.lockJoined(call, { mergedInto: [survivor.id, duplicate.id] });
    this.joins.checkCount(merged.length + 1);

    const moving = [duplicate, ...merged.filter(({ mergedInto }) => mergedInto === duplicate.id)];
    Object.assign(duplicate, { mergedWith: survivor.id, mergedRecords: null });
    survivor.mergedRecords = named([...merged, duplicate]);
    this.joins.finish(call, body.reason, [
      { patient: survivor, action: 'merge', otherId: duplicate.id },
      ...moving.map((patient) => leadTo(survivor, patient)),
    ]);
    announce(call, 'merged', survivor, duplicate);
    return present(survivor);
  }

  @Handle(unmergePatient)
  async unmerge({ params, body }: Input<typeof unmergePatient>, call: Call): Shown {
    const [survivor, duplicate] = await this.joins.lock(call, params.id, body.duplicateId);
    checkNotMerged(survivor);
    if (duplicate.mergedInto !== survivor.id)
      throw conflict('not-merged', 'That record is not merged into this patient.');
    const merged = await this.joins.lockJoined(call, { mergedInto: survivor.id });
    const brought = broughtBy(duplicate, merged);

    Object.assign(duplicate, { mergedWith: null, mergedInto: null, mergedRecords: named(brought) });
    survivor.mergedRecords = named(merged.filter((one) => one !== duplicate && !brought.includes(one)));
    this.joins.finish(call, body.reason, [
      { patient: survivor, action: 'unmerge', otherId: duplicate.id },
      { patient: duplicate, action: 'restore', otherId: survivor.id },
      ...brought.map((patient) => leadTo(duplicate, patient)),
    ]);
    announce(call, 'unmerged', survivor, duplicate);
    return present(survivor);
  }

  @Handle(lookUpMergedIds)
  async mergedIds({ id }: Input<typeof lookUpMergedIds>, call: Call): Promise<string[]> {
    const { em } = call.unscoped;
    const patient = await em.findOne(PatientEntity, id);
    const survivor = patient?.mergedInto ? await em.findOne(PatientEntity, patient.mergedInto) : patient;
    return [survivor?.id ?? id, ...(survivor?.mergedRecords ?? []).map((record) => record.id)];
  }
}

function announce(call: Call, event: 'merged' | 'unmerged', survivor: Patient, duplicate: Patient): void {
  const { id: duplicateId, version: sequence, labId, unitPath, updatedAt } = duplicate;
  const at = updatedAt.toISOString();
  call.events.emit(patientsMerged, { event, patientId: survivor.id, duplicateId, sequence, labId, unitPath, at });
}

const named = (patients: Patient[]): Patient['mergedRecords'] => patients.map(({ id, mrn }) => ({ id, mrn }));

function leadTo(survivor: Patient, patient: Patient): Step {
  patient.mergedInto = survivor.id;
  return { patient, survivor, action: 'merged-away', otherId: survivor.id };
}

/** The records that had been merged into this one before it was merged itself. */
function broughtBy({ id }: Patient, merged: Patient[]): Patient[] {
  return merged.filter(({ mergedWith }) => mergedWith === id).flatMap((one) => [one, ...broughtBy(one, merged)]);
}
