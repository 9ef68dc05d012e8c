import { analysisRequested, type EventData, handOverSend, type LabProfile } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { randomUUID } from 'node:crypto';
import type { Procedure } from '../procedure/procedure.entity';
import { readRecording } from '../recordings/recordings';
import { clearResult } from './results';

/** Of a bulk send, enough to keep its tenant's turn in use until the events arrive. */
const HANDED_OVER = 10;
const handedOver = new WeakMap<Work, number>();

/** Asks the lab's processing centre. This supersedes every earlier send, and the findings that came of them. */
export async function sendForAnalysis(work: Work, procedure: Procedure, lab?: LabProfile): Promise<void> {
  if (!lab) throw new TypeError('A change that sends a procedure needs its lab');
  const { id, version, unitPath, patientId, urgent } = procedure;
  const { processingCentreId, timeZone, rateLimits, triageThresholds } = lab;
  const recording = await readRecording(work, procedure);
  if (!recording) throw new TypeError('The lifecycle let a procedure be sent with no recording');
  await clearResult(work, procedure);
  procedure.sendId = randomUUID();
  const request = {
    ...{ unitPath, patientId, urgent, timeZone, rateLimits, triageThresholds },
    procedureId: id,
    sequence: version,
    sendId: procedure.sendId,
    centreId: processingCentreId,
    rawFiles: recording.rawFiles,
    files: recording.sampleFiles,
    startedAt: recording.summary.startedAt ?? procedure.hookUpAt?.toISOString() ?? null,
  };
  work.events.emit(analysisRequested, request);
  handOver(work, request);
}

/** Only a short cut, so nobody waits for it or minds its failure: the event is the promise. */
function handOver(work: Work, request: EventData<typeof analysisRequested>): void {
  const count = handedOver.get(work) ?? 0;
  handedOver.set(work, count + 1);
  if (count < HANDED_OVER)
    work.afterCommit(() => void work.runtime.bus.ask(handOverSend, request).catch(() => undefined));
}
