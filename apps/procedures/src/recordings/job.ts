import type { LabProfile, RecordingFields, StoredFile } from '@beatbox/contracts';
import type { Procedure } from '../procedure/procedure.entity';
import type { InspectionJob } from './inspect';

interface Upload {
  body: RecordingFields;
  files: StoredFile[];
}

export function jobFor(
  procedure: Pick<Procedure, 'type' | 'hookUpAt'>,
  lab: LabProfile,
  { body, files }: Upload,
): InspectionJob {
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
