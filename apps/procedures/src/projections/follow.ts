import type { Actor, PatientState } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { LockMode } from '@mikro-orm/postgresql';
import { apply } from '../lifecycle/apply';
import { audited, lockAll } from '../procedure/find';
import { correctIdentity } from '../signing/correction';
import { identityOf, type KnownPatient, learnPatient } from './identity';
import { PatientEntity } from './projection.entities';

interface Cause {
  actor: Actor | null;
  reason?: string;
}

/** Brings a patient's procedures into line with their record. Taking the same state twice changes nothing. */
export async function followPatient(work: Work, patient: PatientState, cause: Cause): Promise<void> {
  const { id, version } = patient;
  const known = await learnPatient(work, patient);
  if (known.version === version) await settle(work, patient, known, cause);
  for (const procedure of await lockAll(work, { patientId: id, patientVersion: { $lt: version } })) {
    procedure.patientVersion = version;
    await correctIdentity(work, procedure, identityOf(patient), cause);
  }
}

/** Whom a record leads to, locked as `learnPatient` locks. */
export async function survivorOf(work: Work, known: KnownPatient): Promise<KnownPatient> {
  if (!known.mergedInto) return known;
  const options = { lockMode: LockMode.PESSIMISTIC_WRITE, disableIdentityMap: true } as const;
  return work.unscoped.em.findOneOrFail(PatientEntity, known.mergedInto, options);
}

/** Puts the procedures that were enrolled on a record with whomever it now leads to. */
async function settle(work: Work, { id, survivor }: PatientState, known: KnownPatient, cause: Cause): Promise<void> {
  const { identity, version } = survivor ? await learnPatient(work, survivor) : known;
  const enrolledOnIt = survivor
    ? { $or: [{ mergedFrom: id }, { mergedFrom: null, patientId: id }] }
    : { mergedFrom: id };
  const action = survivor ? 'merge-patient' : 'unmerge-patient';
  const reason = `${survivor ? 'Patients merged' : 'Merge of patients undone'}${cause.reason ? `: ${cause.reason}` : ''}`;
  for (const procedure of await lockAll(work, { ...enrolledOnIt, patientId: { $ne: identity.id } })) {
    const detail = { previousPatientId: procedure.patientId };
    const before = audited(procedure);
    Object.assign(procedure, { patientId: identity.id, patientVersion: version, mergedFrom: survivor ? id : null });
    await apply(work, procedure, action, { ...cause, detail });
    work.audit.write({ action: `procedures.${action}`, actor: cause.actor }, [before, audited(procedure)]);
    await correctIdentity(work, procedure, identity, { ...cause, reason });
    procedure.patient = identity;
  }
  await work.unscoped.em.flush();
}
