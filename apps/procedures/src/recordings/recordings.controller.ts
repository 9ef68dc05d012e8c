import {
  type Download,
  downloadRawData,
  type Input,
  type LabProfile,
  type Procedure as Shown,
  uploadRecording,
} from '@beatbox/contracts';
import { type Call, conflict, Handle, notFound, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { NO_RESULT, saveResult } from '../analysis/results';
import { apply } from '../lifecycle/apply';
import { obstacleTo, stateOf } from '../lifecycle/rules';
import { audited, findFor, lockAll, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import type { Procedure } from '../procedure/procedure.entity';
import type { Inspection, InspectionJob } from './inspect';
import { Inspector } from './inspector';
import { withNamedColumns } from './named-columns';
import { readRecording, saveRecording } from './recordings';
import { DOUBTS, doubtsAbout } from './wrong-patient';

type Upload = Input<typeof uploadRecording>;

@Controller()
export class RecordingsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly inspector: Inspector,
  ) {}

  @Handle(uploadRecording)
  async upload(input: Upload, call: Call): Promise<Shown> {
    const seen = await findFor(call, input.params.id, 'recording');
    const job = jobFor(seen, await this.units.labOf(call, seen), input);
    try {
      return await this.inspector.inspect(call, job, async (inspection) =>
        receive(call, await lockFor(call, seen.id, 'recording'), input, inspection),
      );
    } catch (error) {
      throw await withNamedColumns(call, seen, error);
    }
  }

  @Handle(downloadRawData)
  async download({ params }: Input<typeof downloadRawData>, call: Call): Promise<Download> {
    const procedure = await findFor(call, params.id, 'download-raw-data');
    const file = (await readRecording(call, procedure))?.rawFiles.find(({ id }) => id === params.fileId);
    if (!file) throw notFound('file');
    return { ...file, contentType: 'application/octet-stream' };
  }
}

function jobFor(procedure: Procedure, lab: LabProfile, { body, files }: Upload): InspectionJob {
  const { type, hookUpAt } = procedure;
  const { timeZone, abpThresholds: thresholds } = lab;
  if (type !== 'abp') return { type, files, timeZone };
  const { dateOrder, columns, sleepTime: sleep, wakeTime: wake } = body;
  // Sweden writes YYYY-MM-DD HH:mm:ss.
  const [startDate, startTime] = hookUpAt?.toLocaleString('sv-SE', { timeZone }).split(' ') ?? [];
  return {
    type,
    files,
    timeZone,
    thresholds,
    dateOrder,
    columns,
    startDate,
    startTime,
    diary: sleep && wake ? { sleep, wake } : undefined,
  };
}

async function receive(
  call: Call,
  procedure: Procedure,
  { body, files }: Upload,
  inspection: Inspection,
): Promise<Shown> {
  const override = await guard(call, procedure, inspection, body.overrideReason);
  await saveRecording(call, procedure, files, inspection);
  const { findings, attachment = null } = inspection;
  if (findings) await saveResult(call, procedure, { ...NO_RESULT, findings, attachment });
  await apply(call, procedure, 'recording', { actor: call.caller.actor, ...override });
  await answerRepeatRequest(call, procedure);
  return present(call, procedure);
}

/** The wrong-patient guard. If it is overridden, it returns what the history should say of that. */
async function guard(
  call: Call,
  procedure: Procedure,
  inspection: Inspection,
  overrideReason?: string,
): Promise<{ reason: string; detail: Record<string, string> } | undefined> {
  const doubts = await doubtsAbout(call, procedure, inspection);
  if (doubts.length === 0) return undefined;
  if (!overrideReason) {
    const advice = 'If it is the right recording, upload it again with an overrideReason.';
    throw conflict('wrong-patient', [...doubts.map((doubt) => DOUBTS[doubt]), advice].join(' '));
  }
  const detail = { overridden: doubts.join(',') };
  call.audit.note({ ...detail, overrideReason });
  return { reason: overrideReason, detail };
}

async function answerRepeatRequest(call: Call, repeat: Procedure): Promise<void> {
  if (!repeat.repeatOf) return;
  const [original] = await lockAll(call, { id: repeat.repeatOf });
  if (obstacleTo('repeat-recorded', stateOf(original), null)) return;
  call.audit.include(audited(original));
  await apply(call, original, 'repeat-recorded', { actor: call.caller.actor, detail: { repeatId: repeat.id } });
}
