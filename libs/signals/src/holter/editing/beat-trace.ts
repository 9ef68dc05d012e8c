import { BEAT_TRACE, type Waveform } from '@beatbox/contracts';
import type { Recording } from '../../recording';

/**
 * The moments around a beat. Each point is the mean of its span, on a grid that is fixed to the beat, so that traces of
 * one shape lie on top of each other.
 */
export async function readBeatTrace(
  recording: Recording,
  seconds: number,
  names: readonly string[],
): Promise<Waveform> {
  const { sampleRate, sampleCount } = recording;
  const { beforeSeconds, pointsPerSecond } = BEAT_TRACE;
  const fromSeconds = Math.round(1000 * (seconds - beforeSeconds)) / 1000;
  const edge = (point: number): number => Math.round((fromSeconds + (point - 0.5) / pointsPerSecond) * sampleRate);
  const length = BEAT_TRACE.seconds * pointsPerSecond;
  const first = Math.max(0, edge(0));
  const samples = first < sampleCount ? await recording.read(first, edge(length) + 1 - first) : [];
  const leads = names.map((name) => {
    const millivolts = samples.at(recording.leads.indexOf(name)) ?? [];
    const microvolts = Array.from({ length }, (_, point) => {
      const from = edge(point);
      const to = Math.max(from + 1, edge(point + 1));
      let sum = 0;
      for (let i = from; i < to; i++) sum += millivolts[i - first];
      return Number.isFinite(sum) ? Math.round((1000 * sum) / (to - from)) + 0 : null;
    });
    return { name, microvolts };
  });
  return { fromSeconds, pointsPerSecond, leads };
}
