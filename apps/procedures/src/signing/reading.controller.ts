import {
  type Answer,
  type Input,
  isWithdrawn,
  lookUpResult,
  lookUpSigned,
  lookUpSignedReport,
  readReport,
  type ReportContent,
} from '@beatbox/contracts';
import { type Call, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { attentionOf } from '../alerts/attention';
import { statusReasonOf } from '../history/status-reason';
import { findProcedure } from '../procedure/find';
import { present, presentWithoutNotices } from '../procedure/present';
import { type Procedure, ProcedureEntity } from '../procedure/procedure.entity';
import { withCurrentContext } from './context';
import {
  draftOf,
  draftWithoutWarnings,
  signaturesOf,
  signedIdentities,
  signedReport,
  versionThatSigned,
} from './reports';
import { isIdentityInDoubt } from './standing';

type Reading = Answer<typeof readReport>;

@Controller()
export class ReadingController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(readReport)
  async read({ params, version, forSignal }: Input<typeof readReport>, call: Call): Promise<Reading> {
    const seen = await findProcedure(call, params.id);
    const [show, draft] = forSignal ? [presentWithoutNotices, draftWithoutWarnings] : [present, draftOf];
    if (version !== undefined || isSettled(seen))
      return readSigned(call, seen, await show(call, seen), version ?? seen.reportVersion);
    const lab = await this.units.labOf(call, seen);
    const procedure = forSignal ? seen : await withCurrentContext(call, seen, lab);
    return {
      procedure: await show(call, procedure),
      content: await draft(call, procedure, lab),
      signatures: await signaturesOf(call, procedure),
    };
  }

  @Handle(lookUpSignedReport)
  signedReport({ procedureId, version }: Input<typeof lookUpSignedReport>, call: Call): Promise<ReportContent> {
    return signedReport(call, procedureId, version);
  }

  @Handle(lookUpResult)
  async result({ procedureId, version }: Input<typeof lookUpResult>, call: Call): Promise<Answer<typeof lookUpResult>> {
    const report = await signedReport(call, procedureId, version);
    const procedure = await call.unscoped.em.findOneOrFail(ProcedureEntity, procedureId);
    return {
      report,
      withdrawal: isWithdrawn(procedure) ? await statusReasonOf(call, procedure) : null,
      identityInDoubt: await isIdentityInDoubt(call, procedureId),
      attention: await attentionOf(call, procedure),
      earlierPatients: (await signedIdentities(call, procedureId, version - 1)).map(({ patient }) => patient),
    };
  }

  @Handle(lookUpSigned)
  async isSigned({ patientId }: Input<typeof lookUpSigned>, call: Call): Promise<{ signed: boolean }> {
    return { signed: (await call.unscoped.em.count(ProcedureEntity, { patientId, reportVersion: { $gt: 0 } })) > 0 };
  }
}

const isSettled = (procedure: Procedure): boolean => procedure.status === 'finalised' || isWithdrawn(procedure);

async function readSigned(
  call: Call,
  procedure: Procedure,
  shown: Reading['procedure'],
  version: number,
): Promise<Reading> {
  const content = await signedReport(call, procedure.id, version);
  if (!isSettled(procedure)) {
    // The present version stands for a draft that this reader has not seen.
    shown.version = await versionThatSigned(call, procedure.id, version);
    shown.allowedActions = shown.allowedActions.filter((action) => !action.startsWith('confirm'));
  }
  return { procedure: shown, content, signatures: await signaturesOf(call, procedure) };
}
