import { type Answer, type Input, type Rebuild, rebuildDeviceHistory } from '@beatbox/contracts';
import { type Call, Handle, ProceduresClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { DeviceEventEntity } from './device-event.entity';
import { noteWearing } from './events';

/** Who wore each device, from the procedures' own history, which outlasts their events. */
@Controller()
export class RebuildController {
  constructor(private readonly procedures: ProceduresClient) {}

  @Handle(rebuildDeviceHistory)
  async rebuild({ after }: Input<Rebuild>, call: Call): Promise<Answer<Rebuild>> {
    const procedures = await this.procedures.listDeviceChanges(call, { after });
    for (const { id: procedureId, changes, isWhole } of procedures) {
      const latest = changes.at(-1);
      if (!latest) continue;
      await call.transaction(async () => {
        // A later row comes of a change that was made since the history was read.
        const told = { procedureId, at: { $lte: new Date(latest.at) } };
        if (isWhole) await call.unscoped.em.nativeDelete(DeviceEventEntity, told);
        for (const change of changes) await noteWearing(call, change);
      });
    }
    return { count: procedures.length, last: procedures.at(-1)?.id ?? null };
  }
}
