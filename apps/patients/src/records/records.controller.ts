import {
  type Answer,
  createPatient,
  editPatient,
  getPatient,
  type Input,
  lookUpPatient,
  patientChanged,
  PatientDetails,
} from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import { Call, conflict, fillIn, Handle, invalid, ProceduresClient, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { likelyDuplicates } from '../search/queries';
import { checkCover } from './cover';
import { type Patient, PatientEntity } from './patient.entity';
import { IDENTITY_FIELDS, Patients } from './patients';

@Controller()
export class RecordsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly procedures: ProceduresClient,
  ) {}

  @Handle(createPatient)
  async create({ body }: Input<typeof createPatient>, call: Call): Promise<Answer<typeof createPatient>> {
    const { labId, mrn, firstName, lastName, dateOfBirth, sex, ...given } = body;
    const identity = { mrn, firstName, lastName, dateOfBirth, sex };
    const details = fillIn(PatientDetails, given);
    const lab = await this.units.callersLab(call, labId, 'create:patient');
    checkCover(details, lab);
    const now = new Date();
    const patient = call.repository(Patients).create({
      id: randomUUID(),
      labId,
      unitPath: [...lab.unitPath],
      ...identity,
      ...patientIndex(identity),
      details,
      version: 1,
      createdAt: now,
      updatedAt: now,
    });
    call.events.emit(patientChanged, { ...patient, actor: call.caller.actor, reason: null });
    return saved(call, patient);
  }

  @Handle(getPatient)
  async get({ params }: Input<typeof getPatient>, call: Call): Promise<Answer<typeof getPatient>> {
    const patient = await call.repository(Patients).find(params);
    return { ...patient, ...patient.details };
  }

  @Handle(editPatient)
  async edit({ params, body }: Input<typeof editPatient>, call: Call): Promise<Answer<typeof editPatient>> {
    const { reason = null, version, mrn, firstName, lastName, dateOfBirth, sex, ...details } = body;
    const patients = call.repository(Patients);
    const lab = await this.units.callersLab(call, (await patients.find(params)).labId, 'edit:patient');
    const mayLackReason = !reason && (mrn ?? firstName ?? lastName ?? dateOfBirth ?? sex);
    const lacksReason = mayLackReason && (await this.procedures.lookUpSigned(call, { patientId: params.id })).signed;
    const patient = await patients.lock(params);
    if (version !== undefined && version !== patient.version)
      throw conflict('stale-version', `The patient has changed since, and is at version ${patient.version}.`);
    checkCover(details, lab);

    const corrected = IDENTITY_FIELDS.filter((field) => body[field] !== undefined && body[field] !== patient[field]);
    if (corrected.length > 0 && lacksReason) {
      throw invalid('reason', 'A report of this patient was signed, so a correction of their identity needs a reason');
    }
    Object.assign(patient, Object.fromEntries(corrected.map((field) => [field, body[field]])));
    Object.assign(patient, patientIndex(patient), {
      details: { ...patient.details, ...details },
      version: patient.version + 1,
      updatedAt: new Date(),
    });
    call.audit.note({ fields: [...corrected, ...Object.keys(details)].join(',') });
    if (corrected.length > 0) call.events.emit(patientChanged, { ...patient, actor: call.caller.actor, reason });
    return saved(call, patient);
  }

  @Handle(lookUpPatient)
  lookUp({ id }: Input<typeof lookUpPatient>, call: Call): Promise<Patient | null> {
    return call.unscoped.em.findOne(PatientEntity, id);
  }
}

async function saved(call: Call, patient: Patient): Promise<Answer<typeof createPatient>> {
  return { ...patient, ...patient.details, likelyDuplicates: await likelyDuplicates(call, patient) };
}
