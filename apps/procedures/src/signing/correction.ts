import type { Actor } from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import type { Work } from '@beatbox/platform';
import { apply } from '../lifecycle/apply';
import { obstacleTo, stateOf } from '../lifecycle/rules';
import { nameNotices } from '../notices/mismatches';
import { audited } from '../procedure/find';
import type { Identity, Procedure } from '../procedure/procedure.entity';
import { differences, IDENTITY_FIELDS } from '../projections/identity';
import { readRecording } from '../recordings/recordings';
import { freeze, signedIdentities, signedReport } from './reports';

const IDENTIFIERS = ['firstName', 'lastName', 'mrn'];

/** Carries a corrected identity into a locked procedure, and into its report if that was signed. */
export async function correctIdentity(
  work: Work,
  procedure: Procedure,
  patient: Identity,
  { actor, reason }: { actor: Actor | null; reason?: string },
): Promise<void> {
  const fields = differences(procedure.patient, patient);
  if (fields.length === 0) return;
  Object.assign(procedure, { patient, sortName: patientIndex(patient).sortName });
  const corrected = `Corrected ${fields.map((field) => IDENTITY_FIELDS[field]).join(', ')}`;
  const amendment = reason ? `${corrected}: ${reason}` : corrected;
  const isSignificant = await needsNewSignature(work, procedure, fields);
  const consequence = isSignificant ? 'reopen-for-correction' : 'reissue';
  const action = obstacleTo(consequence, stateOf(procedure), null) ? 'correct-patient' : consequence;
  const detail = { fields: fields.join(',') };

  if (action === 'reissue') {
    // The doctor's signature stands as it was given. Nothing but the name or record number differs.
    const latest = await signedReport(work, procedure.id, procedure.reportVersion);
    if (!latest.signature) throw new TypeError('A signed report has no signature');
    const stated = (await readRecording(work, procedure))?.summary.stated ?? {};
    const notices = [...latest.notices.filter(({ code }) => code !== 'name-differs'), ...nameNotices(stated, patient)];
    Object.assign(
      detail,
      await freeze(work, procedure, { ...latest, patient, notices }, { ...latest.signature, amendment }),
    );
  } else if (procedure.reportVersion > 0) {
    procedure.amendment = [procedure.amendment ?? [], amendment].flat().join('\n');
  }
  // Cancelling a repeat must lead back to that review.
  const isDeferred = isSignificant && procedure.status === 'repeat-requested';
  if (isDeferred) procedure.interrupted = ['reviewed', 'sent-for-review'];
  if (isDeferred || action === 'reopen-for-correction') {
    procedure.review = { requestedBy: null, reviewer: procedure.review?.reviewer ?? null, note: amendment };
  }
  await apply(work, procedure, action, { actor, reason, detail });
  work.audit.write({ action: `procedures.${action}`, actor, detail }, [audited(procedure)]);
}

/** Sex and age bear on what a study means. Two new identifiers, however many steps they took, may be another person. */
async function needsNewSignature(work: Work, procedure: Procedure, changed: (keyof Identity)[]): Promise<boolean> {
  if (procedure.reportVersion === 0) return false;
  if (changed.includes('sex') || changed.includes('dateOfBirth')) return true;
  const versions = await signedIdentities(work, procedure.id, procedure.reportVersion);
  const [signed] = versions.filter(({ signedAt }) => signedAt === versions.at(-1)?.signedAt);
  return differences(signed.patient, procedure.patient).filter((field) => IDENTIFIERS.includes(field)).length >= 2;
}
