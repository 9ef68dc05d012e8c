import {
  type Answer,
  confirmProcedure,
  editConclusion,
  type Input,
  lookUpSigned,
  lookUpSignedReport,
  type Procedure as Shown,
  readReport,
  type ReportContent,
} from '@beatbox/contracts';
import { type Call, conflict, Handle, PatientsClient, Problem, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { apply } from '../lifecycle/apply';
import { Colleagues } from '../lifecycle/colleagues';
import { permissionsToAct, ruleFor } from '../lifecycle/rules';
import { admit, findProcedure, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import { type Identity, type Procedure, ProcedureEntity } from '../procedure/procedure.entity';
import { differences } from '../projections/identity';
import { draftOf, freeze, signaturesOf, signedReport } from './reports';

@Controller()
export class SigningController {
  constructor(
    private readonly units: UnitsClient,
    private readonly patients: PatientsClient,
    private readonly colleagues: Colleagues,
  ) {}

  @Handle(editConclusion)
  async editConclusion({ params, body }: Input<typeof editConclusion>, call: Call): Promise<Shown> {
    const procedure = await lockFor(call, params.id, 'edit-conclusion', body.version);
    procedure.conclusion = body.text;
    await apply(call, procedure, 'edit-conclusion', { actor: call.caller.actor });
    return present(call, procedure);
  }

  @Handle(confirmProcedure)
  async confirm({ params, body }: Input<typeof confirmProcedure>, call: Call): Promise<Shown> {
    const action = body.onBehalfOf ? 'confirm-on-behalf' : 'confirm';
    const seen = await findProcedure(call, params.id);
    if (!ruleFor(action, seen.type)) {
      const [permission] = permissionsToAct('confirm', seen.type);
      const detail = `Only a Holter report can be signed on someone's behalf. This needs the permission ${permission}.`;
      throw new Problem(403, 'missing-permission', detail, { permission });
    }
    admit(call, seen, action, body.version);
    const onBehalfOf = body.onBehalfOf ? await this.colleagues.whoMay(call, body.onBehalfOf, 'confirm', seen) : null;
    const [patient, lab] = await Promise.all([
      this.patients.lookUpPatient(call, { id: seen.patientId }),
      this.units.labOf(call, seen),
    ]);
    const procedure = await lockFor(call, params.id, action, body.version);
    // The lab's rule holds from the moment that it is saved, before its event has come.
    admit(call, { ...procedure, reviewRequired: lab.requireReview }, action);
    requireCurrentIdentity(procedure, patient);

    const { actor } = call.caller;
    const signed = {
      signer: actor,
      onBehalfOf,
      signedAt: new Date().toISOString(),
      amendment: procedure.amendment ?? null,
    };
    const version = await freeze(call, procedure, await draftOf(call, procedure, lab), signed);
    const detail = { ...version, ...(onBehalfOf && { onBehalfOfId: onBehalfOf.id, onBehalfOf: onBehalfOf.name }) };
    call.audit.note(detail);
    await apply(call, procedure, action, { ...body, actor, detail });
    return present(call, procedure);
  }

  @Handle(readReport)
  async read({ params, version }: Input<typeof readReport>, call: Call): Promise<Answer<typeof readReport>> {
    const procedure = await findProcedure(call, params.id);
    const signed = version ?? (procedure.status === 'finalised' ? procedure.reportVersion : undefined);
    return {
      procedure: await present(call, procedure),
      content: await (signed === undefined
        ? draftOf(call, procedure, await this.units.labOf(call, procedure))
        : signedReport(call, procedure.id, signed)),
      signatures: await signaturesOf(call, procedure),
    };
  }

  @Handle(lookUpSignedReport)
  signedReport({ procedureId, version }: Input<typeof lookUpSignedReport>, call: Call): Promise<ReportContent> {
    return signedReport(call, procedureId, version);
  }

  @Handle(lookUpSigned)
  async isSigned({ patientId }: Input<typeof lookUpSigned>, call: Call): Promise<{ signed: boolean }> {
    return { signed: (await call.unscoped.em.count(ProcedureEntity, { patientId, reportVersion: { $gt: 0 } })) > 0 };
  }
}

/** A correction that is still on its way here is one that the doctor has not read. One made after this reissues. */
function requireCurrentIdentity(procedure: Procedure, patient: Identity | null): void {
  if (!patient || differences(procedure.patient, patient).length > 0) {
    throw conflict('stale-version', "The patient's details have just been corrected. Read it again.", procedure.status);
  }
}
