import { MAX_JOINED_RECORDS, patientChanged, type PatientEvent } from '@beatbox/contracts';
import { advisoryLock, type Call, conflict, log, ProceduresClient } from '@beatbox/platform';
import { type FilterQuery, LockMode } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { remember } from '../history/history';
import { type Patient, PatientEntity } from '../records/patient.entity';
import { Patients, stateOf } from '../records/patients';

export interface Step {
  patient: Patient;
  action: PatientEvent['action'];
  otherId?: string;
  /** Whom it now leads to. */
  survivor?: Patient;
}

/** What merging and linking share. */
@Injectable()
export class Joins {
  constructor(private readonly procedures: ProceduresClient) {}

  /** A tenant's merges and links take turns, so that two can never make a circle. */
  async lock(call: Call, ...ids: string[]): Promise<Patient[]> {
    const patients = call.repository(Patients);
    const found: Patient[] = [];
    for (const id of ids) found.push(await patients.find({ id }));
    for (const patient of found) call.require('merge:patient', patient);
    await call.unscoped.rows(advisoryLock(`joins ${found[0].unitPath[0]}`));
    const locked: Patient[] = [];
    for (const id of ids) locked.push(await patients.lock({ id }));
    return locked;
  }

  /** The records that are joined to those which `lock` gave, whether or not the caller may view them. */
  lockJoined(call: Call, where: FilterQuery<Patient>): Promise<Patient[]> {
    return call.unscoped.em.find(PatientEntity, where, { lockMode: LockMode.PESSIMISTIC_WRITE, refresh: true });
  }

  checkCount(count: number): void {
    if (count > MAX_JOINED_RECORDS)
      throw conflict('too-many-records', `At most ${MAX_JOINED_RECORDS} records can be joined to one patient.`);
  }

  finish(call: Call, reason: string, steps: Step[]): void {
    for (const { patient, action, otherId } of steps) remember(call, patient, { action, otherId, reason });
    const { actor } = call.caller;
    const changes = steps.map(({ patient, survivor }) =>
      patientChanged.data.parse({ ...stateOf(patient, survivor), actor, reason }),
    );
    for (const change of changes) call.events.emit(patientChanged, change);
    call.afterCommit(() =>
      this.procedures
        .followPatients(call, { changes })
        .catch((error: unknown) => log.warn({ err: error }, 'Procedures will follow these patients by their events')),
    );
  }
}
