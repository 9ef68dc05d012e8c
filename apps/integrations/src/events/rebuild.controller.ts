import { type Answer, type Input, type Rebuild, rebuildDeliveries } from '@beatbox/contracts';
import { type Call, Handle, ProceduresClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Publisher } from './publisher';

/** A restore loses the changes that were in flight, and the next change of each procedure would wait an hour for them. */
@Controller()
export class RebuildController {
  constructor(
    private readonly procedures: ProceduresClient,
    private readonly publisher: Publisher,
  ) {}

  @Handle(rebuildDeliveries)
  async rebuild({ after }: Input<Rebuild>, call: Call): Promise<Answer<Rebuild>> {
    const latest = await this.procedures.listSequences(call, { after });
    if (latest.length > 0) await call.transaction(() => this.publisher.skipUpTo(call, latest));
    return { count: latest.length, last: latest.at(-1)?.procedureId ?? null };
  }
}
