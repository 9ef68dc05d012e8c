import {
  confirmProcedure,
  type Input,
  type Lab,
  type Procedure as Shown,
  type ProcedureAction,
  retractReport,
  type Signer,
} from '@beatbox/contracts';
import { type Call, conflict, Handle, PatientsClient, Problem, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { apply } from '../lifecycle/apply';
import { Colleagues } from '../lifecycle/colleagues';
import { permissionsToAct, ruleFor } from '../lifecycle/rules';
import { admit, findProcedure, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import type { Identity, Procedure } from '../procedure/procedure.entity';
import { differences } from '../projections/identity';
import { requireSeenContext } from './context';
import { draftOf, freeze } from './reports';

@Controller()
export class SigningController {
  constructor(
    private readonly units: UnitsClient,
    private readonly patients: PatientsClient,
    private readonly colleagues: Colleagues,
  ) {}

  @Handle(confirmProcedure)
  async confirm({ params, body }: Input<typeof confirmProcedure>, call: Call): Promise<Shown> {
    const action = body.onBehalfOf ? 'confirm-on-behalf' : 'confirm';
    const seen = await findProcedure(call, params.id);
    admit(call, requireTypeAllows(seen, action), action, body.version);
    const [signers, patient, lab] = await Promise.all([
      this.colleagues.signers(call, seen, body.onBehalfOf),
      this.patients.lookUpPatient(call, { id: seen.patientId }),
      this.units.labOf(call, seen),
    ]);
    const procedure = await lockFor(call, params.id, action, body.version);
    // The lab's rule holds from the moment that it is saved, before its event has come.
    admit(call, { ...procedure, reviewRequired: lab.requireReview }, action);
    requireFreshLogin(call, lab);
    requireCurrentIdentity(procedure, patient);
    await requireSeenContext(call, procedure, lab);

    const actor = { ...call.caller.actor, name: signers.signer.name };
    const signed = { ...signers, signedAt: new Date().toISOString(), amendment: procedure.amendment ?? null };
    const version = await freeze(call, procedure, await draftOf(call, procedure, lab), signed);
    const detail = { ...version, ...detailOf(signers.onBehalfOf) };
    call.audit.note(detail);
    await apply(call, procedure, action, { ...body, actor, detail });
    return present(call, procedure);
  }

  @Handle(retractReport)
  async retract({ params, body }: Input<typeof retractReport>, call: Call): Promise<Shown> {
    const seen = await findProcedure(call, params.id);
    const actsForDoctor = body.onBehalfOf ?? (call.caller.isSuperuser && ruleFor('retract-on-behalf', seen.type));
    const action = actsForDoctor ? 'retract-on-behalf' : 'retract';
    admit(call, requireTypeAllows(seen, action), action, body.version);
    const { signer, onBehalfOf } = await this.colleagues.signers(call, seen, body.onBehalfOf);
    const procedure = await lockFor(call, params.id, action, body.version);
    const detail = detailOf(onBehalfOf);
    call.audit.note(detail);
    await apply(call, procedure, action, { ...body, actor: { ...call.caller.actor, name: signer.name }, detail });
    return present(call, procedure);
  }
}

function requireTypeAllows(procedure: Procedure, action: ProcedureAction): Procedure {
  if (ruleFor(action, procedure.type)) return procedure;
  const [permission] = permissionsToAct('confirm', procedure.type);
  const detail = `Only a Holter report can be signed or retracted on someone's behalf. This needs the permission ${permission}.`;
  throw new Problem(403, 'missing-permission', detail, { permission });
}

function requireFreshLogin({ caller }: Call, { freshLoginMinutes: minutes }: Lab): void {
  if (!minutes || Date.now() - Date.parse(caller.login.authenticatedAt ?? '') <= minutes * 60_000) return;
  const detail = `This lab asks you to log in again before signing, unless you did so in the last ${minutes} min.`;
  throw new Problem(403, 'fresh-login-required', detail);
}

function detailOf(doctor: Signer | null): Record<string, string> {
  return doctor ? { onBehalfOfId: doctor.id, onBehalfOf: doctor.name } : {};
}

/** A correction that is still on its way here is one that the doctor has not read. One made after this reissues. */
function requireCurrentIdentity(procedure: Procedure, patient: Identity | null): void {
  if (!patient || differences(procedure.patient, patient).length > 0) {
    throw conflict('stale-version', "The patient's details have just been corrected. Read it again.", procedure.status);
  }
}
