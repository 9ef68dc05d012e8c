import type { Actor } from '@beatbox/contracts';
import { patientIndex } from '@beatbox/patient-search';
import type { Work } from '@beatbox/platform';
import { apply } from '../lifecycle/apply';
import { obstacleTo, stateOf } from '../lifecycle/rules';
import { audited } from '../procedure/find';
import type { Identity, Procedure } from '../procedure/procedure.entity';
import { differences, IDENTITY_FIELDS } from '../projections/identity';
import { freeze, signedReport } from './reports';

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
  const action = consequenceOf(procedure, fields);
  const detail = { fields: fields.join(',') };

  if (action === 'reissue') {
    // The doctor's signature stands as it was given. Nothing but the name or record number differs.
    const latest = await signedReport(work, procedure.id, procedure.reportVersion);
    if (!latest.signature) throw new TypeError('A signed report has no signature');
    Object.assign(detail, await freeze(work, procedure, { ...latest, patient }, { ...latest.signature, amendment }));
  } else if (procedure.reportVersion > 0) {
    procedure.amendment = [procedure.amendment ?? [], amendment].flat().join('\n');
  }
  if (action === 'reopen-for-correction') {
    procedure.review = { requestedBy: null, reviewer: procedure.review?.reviewer ?? null, note: amendment };
  }
  await apply(work, procedure, action, { actor, reason, detail });
  work.audit.write({ action: `procedures.${action}`, actor, detail }, [audited(procedure)]);
}

function consequenceOf(
  procedure: Procedure,
  fields: (keyof Identity)[],
): 'reissue' | 'reopen-for-correction' | 'correct-patient' {
  const isSignificant = fields.includes('sex') || fields.includes('dateOfBirth');
  const action = isSignificant ? 'reopen-for-correction' : 'reissue';
  return obstacleTo(action, stateOf(procedure), null) ? 'correct-patient' : action;
}
