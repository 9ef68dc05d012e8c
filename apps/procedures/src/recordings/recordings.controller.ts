import { type Input, type Procedure as Shown, uploadRecording } from '@beatbox/contracts';
import { type Call, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { NO_RESULT } from '../analysis/results';
import { Colleagues } from '../lifecycle/colleagues';
import { findFor, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import { Inspector } from './inspector';
import { jobFor } from './job';
import { withNamedColumns } from './named-columns';
import { receive } from './receive';
import { contentsOf } from './recordings';

type Upload = Input<typeof uploadRecording>;

@Controller()
export class RecordingsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly colleagues: Colleagues,
    private readonly inspector: Inspector,
  ) {}

  @Handle(uploadRecording)
  async upload(input: Upload, call: Call): Promise<Shown> {
    const { replaceReason: reason, overrideReason } = input.body;
    const action = reason ? 'replace-recording' : 'recording';
    const seen = await findFor(call, input.params.id, action);
    const lab = await this.units.labOf(call, seen);
    const actor = await this.colleagues.uploader(call, seen, overrideReason);
    try {
      return await this.inspector.inspect(call, jobFor(seen, lab, input), async (inspection) => {
        const procedure = await lockFor(call, seen.id, action);
        const { findings, attachment = null, unzipped } = inspection;
        const [contents, result] = [
          contentsOf(input.files, inspection),
          findings && { ...NO_RESULT, findings, attachment },
        ];
        await receive(call, procedure, {
          action,
          contents,
          result,
          timeZone: lab.timeZone,
          reason,
          overrideReason,
          actor,
        });
        for (const file of [...input.files, ...unzipped]) await call.files.keep(file);
        return present(call, procedure);
      });
    } catch (error) {
      throw await withNamedColumns(call, seen, error);
    }
  }
}
