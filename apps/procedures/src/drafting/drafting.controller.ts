import { type ConclusionAids, getConclusionAids, type Input } from '@beatbox/contracts';
import { type Call, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { readResult } from '../analysis/results';
import { findFor } from '../procedure/find';
import { firstDraft } from './first-draft';

@Controller()
export class DraftingController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(getConclusionAids)
  async aids({ params }: Input<typeof getConclusionAids>, call: Call): Promise<ConclusionAids> {
    const procedure = await findFor(call, params.id, 'edit-conclusion');
    const { conclusionPhrases } = await this.units.labOf(call, procedure);
    const { findings } = await readResult(call, procedure);
    return {
      draft: firstDraft(findings),
      phrases: conclusionPhrases.filter(({ type }) => !type || type === procedure.type).map(({ text }) => text),
    };
  }
}
