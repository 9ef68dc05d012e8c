import {
  type Answer,
  createPatient,
  editPatient,
  getPatient,
  type Input,
  lookUpPatient,
  patientChanged,
  PatientDetails,
  RecordNumber,
  type PatientState,
} from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import { Call, conflict, fillIn, Handle, invalid, ProceduresClient, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { changesBetween, remember, valuesOf } from '../history/history';
import { likelyDuplicates } from '../search/duplicates';
import { checkCover, checkLifespan, checkNotMerged, checkRecordNumber } from './checks';
import { type Patient, PatientEntity } from './patient.entity';
import { audited, findSurvivor, IDENTITY_FIELDS, Patients, present, stateOf } from './patients';

@Controller()
export class RecordsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly procedures: ProceduresClient,
  ) {}

  @Handle(createPatient)
  async create({ body }: Input<typeof createPatient>, call: Call): Promise<Answer<typeof createPatient>> {
    const { labId, mrn, firstName, lastName, dateOfBirth, dateOfBirthEstimated = false, sex, ...given } = body;
    const identity = { mrn, firstName: firstName ?? '', lastName, dateOfBirth, dateOfBirthEstimated, sex };
    const details = fillIn(PatientDetails, given);
    const lab = await this.units.callersLab(call, labId, 'create:patient');
    if (lab.closed) throw conflict('lab-closed', 'This lab is closed, and takes no new patients.');
    checkCover(details, lab);
    const [id, now] = [randomUUID(), new Date()];
    await checkRecordNumber(call, { id, labId, mrn });
    const patient = call.repository(Patients).create({
      id,
      labId,
      unitPath: [...lab.unitPath],
      ...identity,
      ...patientIndex(identity),
      details,
      version: 0,
      createdAt: now,
      updatedAt: now,
    });
    checkLifespan(patient);
    remember(call, patient, { action: 'register', changes: changesBetween({}, valuesOf(patient)) });
    patient.createdAt = patient.updatedAt;
    call.events.emit(patientChanged, { ...stateOf(patient), actor: call.caller.actor, reason: null });
    return saved(call, patient);
  }

  @Handle(getPatient)
  async get({ params }: Input<typeof getPatient>, call: Call): Promise<Answer<typeof getPatient>> {
    const patient = await findSurvivor(call, params.id);
    return present(patient);
  }

  @Handle(editPatient)
  async edit({ params, body }: Input<typeof editPatient>, call: Call): Promise<Answer<typeof editPatient>> {
    const {
      reason = null,
      version,
      mrn,
      firstName,
      lastName,
      dateOfBirth,
      dateOfBirthEstimated,
      sex,
      ...details
    } = body;
    const identity = {
      mrn,
      firstName: firstName === null ? '' : firstName,
      lastName,
      dateOfBirth,
      dateOfBirthEstimated,
      sex,
    };
    const given = IDENTITY_FIELDS.filter((field) => identity[field] !== undefined);
    const patients = call.repository(Patients);
    const lab = await this.units.callersLab(call, (await patients.find(params)).labId, 'edit:patient');
    const mayLackReason = !reason && given.length > 0;
    const lacksReason = mayLackReason && (await this.procedures.lookUpSigned(call, { patientId: params.id })).signed;
    const patient = await patients.lock(params);
    checkNotMerged(patient);
    if (version !== undefined && version !== patient.version)
      throw conflict('stale-version', 'Someone has changed this patient since you read their record. Read it again.');
    checkCover(details, lab);

    const corrected = given.filter(
      (field) => identity[field] !== (field === 'mrn' ? RecordNumber.safeParse(patient.mrn).data : patient[field]),
    );
    if (corrected.length > 0 && lacksReason) {
      throw invalid('reason', 'A report of this patient was signed, so a correction of their identity needs a reason');
    }
    const before = valuesOf(patient);
    Object.assign(patient, Object.fromEntries(corrected.map((field) => [field, identity[field]])));
    Object.assign(patient, patientIndex(patient), { details: { ...patient.details, ...details } });
    checkLifespan(patient);
    if (corrected.includes('mrn')) await checkRecordNumber(call, patient);
    remember(call, patient, { action: 'edit', reason, changes: changesBetween(before, valuesOf(patient)) });
    call.audit.note({ fields: [...corrected, ...Object.keys(details)].join(',') });
    if (corrected.length > 0)
      call.events.emit(patientChanged, { ...stateOf(patient), actor: call.caller.actor, reason });
    return saved(call, patient);
  }

  @Handle(lookUpPatient)
  async lookUp({ id, asStored }: Input<typeof lookUpPatient>, call: Call): Promise<PatientState | null> {
    const patient = await call.unscoped.em.findOne(PatientEntity, id);
    const survivor = patient?.mergedInto ? await call.unscoped.em.findOne(PatientEntity, patient.mergedInto) : null;
    return patient && (asStored ? stateOf(patient, survivor) : stateOf(survivor ?? patient));
  }
}

async function saved(call: Call, patient: Patient): Promise<Answer<typeof createPatient>> {
  const shown = present(patient);
  const found = await likelyDuplicates(call, shown);
  if (found.length > 0) call.audit.write({ action: 'patients.warn-of-duplicates' }, found.map(audited));
  return { ...shown, likelyDuplicates: found };
}
