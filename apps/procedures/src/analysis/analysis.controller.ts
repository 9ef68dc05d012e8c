import {
  analysisAnswered,
  type EventData,
  type Input,
  type Procedure as Shown,
  submitAnalysis,
  SuppliedFindings,
} from '@beatbox/contracts';
import { type Call, Consume, Handle, type Work } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { apply } from '../lifecycle/apply';
import { audited, findFor, lockAll, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import { Inspector } from '../recordings/inspector';
import { NO_RESULT, saveResult } from './results';

const SEE_PDF = SuppliedFindings.parse({ summary: "The findings are in the lab's own report, which is attached." });

@Controller()
export class AnalysisController {
  constructor(private readonly inspector: Inspector) {}

  @Consume(analysisAnswered, { name: 'answers' })
  async takeAnswer(
    { procedureId, sendId, centre, answer }: EventData<typeof analysisAnswered>,
    work: Work,
  ): Promise<void> {
    const procedure = (await lockAll(work, { id: procedureId })).at(0);
    if (procedure?.sendId !== sendId) return;
    const failure = 'failure' in answer ? answer.failure : undefined;
    if ('findings' in answer) await saveResult(work, procedure, { ...answer, annotations: answer.annotations ?? null });
    procedure.analysisFailure = failure;
    const action = 'findings' in answer ? 'centre-answered' : 'centre-failed';
    await apply(work, procedure, action, { actor: centre, reason: failure });
    work.audit.write({ action: `procedures.${action}`, actor: centre }, [audited(procedure)]);
  }

  @Handle(submitAnalysis)
  async submit({ params, body, files }: Input<typeof submitAnalysis>, call: Call): Promise<Shown> {
    await findFor(call, params.id, 'analysis');
    return this.inspector.inspect(call, { type: 'attachment', files }, async () => {
      const procedure = await lockFor(call, params.id, 'analysis');
      const result = { ...NO_RESULT, findings: body.findings ?? SEE_PDF, attachment: files[0] };
      await saveResult(call, procedure, result, files[0]);
      await apply(call, procedure, 'analysis', { actor: call.caller.actor });
      return present(call, procedure);
    });
  }
}
