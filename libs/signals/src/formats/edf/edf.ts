import type { Channel, Contents, Format, Target } from '../../recording/contents';
import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource } from '../../recording/recording';
import { readExactly, READ_BYTES } from '../../recording/sources';
import { calibrate, int16s, int24s, NO_INVALID } from '../samples';
import { readAnnotations } from './annotations';
import { verifyContinuity } from './continuity';
import { readHeader } from './header';
import { continuousTiming, discontinuousTiming, outOfOrder } from './timing';

/** EDF, its 24-bit twin BDF, and the continuous and discontinuous "+" forms of both. */
export const edf: Format = {
  recognises: (head) => /^(0 {7}.{160}\d\d\D\d\d\D|\xffBIOSEMI)/s.test(head.toString('latin1', 0, 176)),
  // With a start that is blank or oddly written, the header's size and number of signals still show.
  resembles: (head) =>
    /^[0 ][0.\0 ]{7}.{176} *\d+[ \0]*.{52,60} *\d+[ \0]*$/s.test(head.toString('latin1', 0, 256)) &&
    Number.parseInt(head.toString('latin1', 184, 192)) % 256 === 0,
  open,
};

async function open(file: ByteSource): Promise<Contents> {
  const notices: Notice[] = [];
  const header = await readHeader(file, notices);
  const { format, signals, records, recordSeconds, recordBytes, headerBytes, sampleBytes } = header;
  if (records === 0) throw new RecordingError('The recording holds no samples.');
  const discontinuous = format.endsWith('+D');
  const timing = discontinuous ? await discontinuousTiming(file, header) : continuousTiming(header);
  const unpack = sampleBytes === 2 ? int16s : int24s;
  const channels = signals.map(({ label, scale, baseline, perRecord }): Channel => {
    // 25 samples in 0.1 s must come to exactly 250 Hz.
    const sampleRate = Number((perRecord / recordSeconds).toPrecision(14));
    return { label, scale, baseline, sampleRate, sampleCount: nearestSample(timing.seconds, sampleRate) };
  });

  async function fill(targets: readonly Target[], firstSample: number): Promise<void> {
    const [{ channel: lead, into }] = targets;
    const { sampleRate } = channels[lead];
    const { perRecord } = signals[lead];
    if (discontinuous) for (const target of targets) target.into.fill(NaN);
    const first = await timing.recordAt((firstSample + 0.25) / sampleRate);
    const end = Math.min(records, (await timing.recordAt((firstSample + into.length - 0.5) / sampleRate)) + 1);
    // A record that is too large to read whole is read a channel at a time.
    const perRead = Math.floor(READ_BYTES / recordBytes);
    let block: Buffer | undefined;
    let previous = -Infinity;

    for (let record = first; record < end; record++) {
      const start = headerBytes + record * recordBytes;
      const inBlock = (record - first) % perRead;
      if (inBlock === 0) block = await readExactly(file, start, Math.min(perRead, end - record) * recordBytes);
      const bytes = block?.subarray(inBlock * recordBytes, (inBlock + 1) * recordBytes);
      const onset = bytes ? timing.onsetOf(record, bytes) : await timing.fetchOnset(record);
      if (onset < previous + recordSeconds / 2) throw outOfOrder();
      previous = onset;

      const at = nearestSample(onset, sampleRate) - firstSample;
      const [from, to] = [Math.max(0, -at), Math.min(perRecord, into.length - at)];
      for (const target of from < to ? targets : []) {
        const offset = (signals[target.channel].position + from) * sampleBytes;
        const length = (to - from) * sampleBytes;
        const stored = unpack(
          bytes?.subarray(offset, offset + length) ?? (await readExactly(file, start + offset, length)),
        );
        calibrate(stored, 0, 1, target.into.subarray(at + from, at + to), channels[target.channel], NO_INVALID);
      }
    }
  }

  const { startedAt } = header.identity;
  return {
    ...{ format, ...header.identity, channels, fill, notices },
    annotations: () => readAnnotations(file, header),
    startedAt: startedAt && new Date(Date.parse(`${startedAt}Z`) + timing.delay * 1000).toISOString().slice(0, 19),
    presumeEcg: false,
    verify: () => verifyContinuity(file, header),
  };
}

/** Onsets in milliseconds often fall halfway between samples, where rounding errors must not part adjacent records. */
function nearestSample(seconds: number, sampleRate: number): number {
  return Math.round(seconds * sampleRate + 0.001);
}
