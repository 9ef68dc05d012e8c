import { bytesSource, openRecording, type Recording } from '..';
import type { SyntheticFile } from '../synthetic';

export const open = ({ files }: { files: SyntheticFile[] }): Promise<Recording> =>
  openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));

export function altered(
  recording: Recording,
  change: (value: number, seconds: number, lead: string) => number,
): Recording {
  return {
    ...recording,
    read: async (first, count) =>
      (await recording.read(first, count)).map((signal, lead) =>
        signal.map((value, at) => change(value, (first + at) / recording.sampleRate, recording.leads[lead])),
      ),
  };
}
