import type { createProcedure, Input } from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import { type Call, conflict, fillIn, invalid, notFound, PatientsClient, UnitsClient } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { apply } from '../lifecycle/apply';
import { permissionsToAct } from '../lifecycle/rules';
import { findProcedure, Procedures } from '../procedure/find';
import { ClinicalDetails, type Procedure } from '../procedure/procedure.entity';
import { survivorOf } from '../projections/follow';
import { learnPatient } from '../projections/identity';
import { learnLab } from '../projections/labs';
import { UsableDevices } from './usable-devices';

type Enrolment = Input<typeof createProcedure>['body'];

const USUAL_HOURS = 24;

@Injectable()
export class Enroller {
  constructor(
    private readonly patients: PatientsClient,
    private readonly units: UnitsClient,
    private readonly devices: UsableDevices,
  ) {}

  /** `recorded` is for a recording that exists already. Its device may be on another patient by now. */
  async enrol(call: Call, enrolment: Enrolment, recorded?: Pick<Procedure, 'device'>): Promise<Procedure> {
    const { type, patientId, deviceId, repeatOf, hookUpAt, plannedDurationHours, ...details } = enrolment;
    const needs = permissionsToAct('create', type);
    const patient = await this.patients.lookUpPatient(call, { id: patientId });
    if (!patient || !(call.can('view:patient', patient) || call.can(needs[0], patient))) throw notFound('patient');
    for (const permission of needs) call.require(permission, patient);

    const { labId, unitPath } = patient;
    const device = recorded ? recorded.device : await this.devices.find(call, deviceId, { type, labId });
    const original = repeatOf ? await findProcedure(call, repeatOf) : undefined;
    if (original) requireRepeatRequest(original, { type, patientId: patient.id });
    const lab = await this.units.labOf(call, patient);
    if (lab.closed) throw conflict('lab-closed', 'This lab is closed, and takes no enrolments.');
    await learnLab(call, lab);
    // The record may have been merged since it was looked up.
    const { identity, version } = await survivorOf(call, await learnPatient(call, patient));
    const home = original?.mergedFrom ?? patient.id;

    const now = new Date();
    const isWorn = type !== 'ecg';
    const procedure = call.repository(Procedures).create({
      ...{ type, labId, deviceId, device, repeatOf },
      patientId: identity.id,
      mergedFrom: home === identity.id ? null : home,
      id: randomUUID(),
      unitPath: [...unitPath],
      status: 'enrolled',
      interrupted: [],
      suggestions: [],
      version: 0,
      patient: identity,
      patientVersion: version,
      sortName: patientIndex(identity).sortName,
      hookUpAt: hookUpAt ? new Date(hookUpAt) : isWorn ? now : null,
      plannedDurationHours: plannedDurationHours ?? (isWorn ? USUAL_HOURS : null),
      details: fillIn(ClinicalDetails, details),
      createdAt: now,
      updatedAt: now,
    });
    await apply(call, procedure, 'create', { actor: call.caller.actor, detail: repeatOf ? { repeatOf } : {} });
    return procedure;
  }
}

function requireRepeatRequest(original: Procedure, { patientId, type }: Enrolment): void {
  const { status } = original;
  if (original.patientId !== patientId || original.type !== type)
    throw invalid('repeatOf', 'Must be a procedure of the same patient and type');
  if (status !== 'repeat-requested')
    throw conflict('wrong-status', `The procedure to repeat is ${status}, not repeat-requested.`, status);
}
