import type { Channel, Contents, Format } from '../recording/contents';
import { CHEST_LEADS, LIMB_LEADS } from '../recording/leads';
import type { Notice } from '../recording/notices';
import { RecordingError, type ByteSource } from '../recording/recording';
import { readExactly, READ_BYTES } from '../recording/sources';
import { identifier, patientOf, textField } from './fields';
import { lengthHeld } from './length';
import { calibrate, int16s } from './samples';
import { calendarDay, clockTime, startFrom } from './times';

const HEADER_BYTES = 522;
const MAX_LEADS = 12;
const LEAD_FAULT = -32_768;
/** Indexed by lead code. The first two are "unknown" and "generic bipolar". */
const LEADS = ['', '', 'X', 'Y', 'Z', ...LIMB_LEADS, ...CHEST_LEADS, 'ES', 'AS', 'AI'];

export const ishne: Format = { recognises: (head) => head.toString('latin1', 0, 8) === 'ISHNE1.0', open };

/** The header's checksum is ignored: it covers no sample, and goes stale when a name or an id is edited. */
async function open(file: ByteSource): Promise<Contents> {
  const header = await readExactly(file, 0, HEADER_BYTES);
  const short = (offset: number): number => header.readInt16LE(offset);
  const notices: Notice[] = [];
  const leads = short(156);
  const sampleRate = short(272);
  if (leads < 1 || leads > MAX_LEADS) {
    throw new RecordingError(`The ISHNE header must announce from 1 to ${MAX_LEADS} leads.`);
  }
  const start = startOf(header, file.size, leads);
  const frameBytes = 2 * leads;
  const sampleCount = lengthOf(
    header.readUInt32LE(14),
    Math.floor((file.size - start) / frameBytes),
    leads,
    sampleRate,
    notices,
  );
  const channels = Array.from({ length: leads }, (_, lead): Channel => {
    const nanovolts = short(206 + 2 * lead);
    const scale = nanovolts > 0 ? nanovolts / 1e6 : NaN;
    return { label: LEADS[short(158 + 2 * lead)] ?? '', sampleRate, sampleCount, scale, baseline: 0 };
  });

  const clock = [short(142), short(140), short(138), short(150), short(152), short(154)] as const;

  return {
    format: 'ISHNE',
    startedAt: startFrom(clockTime(...clock), clock, notices),
    patientId: identifier(textField(header, 108, 20)),
    patient: patientOf({
      givenName: textField(header, 28, 40),
      familyName: textField(header, 68, 40),
      sex: String(short(128)),
      birthDate: calendarDay(short(136), short(134), short(132)),
    }),
    channels,
    notices,
    presumeEcg: true,
    async fill(targets, firstSample) {
      const count = targets[0].into.length;
      const perRead = Math.floor(READ_BYTES / frameBytes);
      for (let done = 0; done < count; done += perRead) {
        const frames = Math.min(perRead, count - done);
        const stored = int16s(await readExactly(file, start + (firstSample + done) * frameBytes, frames * frameBytes));
        for (const { channel, into } of targets) {
          calibrate(stored, channel, leads, into.subarray(done, done + frames), channels[channel], LEAD_FAULT);
        }
      }
    },
  };
}

/**
 * The samples have an offset of their own, and also follow a block of comments. A wrong start would hand each lead's
 * samples to another, so an offset that lies inside the comments is judged by the announced length.
 */
function startOf(header: Buffer, size: number, leads: number): number {
  const [commentBytes, announced, commentOffset, offset] = [10, 14, 18, 22].map((at) => header.readUInt32LE(at));
  if (offset < HEADER_BYTES || offset > size) {
    throw new RecordingError('The ISHNE header places the samples outside the file.');
  }
  const commentEnd = Math.max(commentOffset, HEADER_BYTES) + commentBytes;
  if (offset < commentOffset || offset >= commentEnd || commentEnd >= size) return offset;
  const fitting = [offset, commentEnd].find((start) => [announced, announced * leads].includes((size - start) / 2));
  return fitting ?? offset;
}

/** Writers count the samples of one lead or of all of them, or leave zero, and some pad the end. */
function lengthOf(announced: number, held: number, leads: number, sampleRate: number, notices: Notice[]): number {
  if (announced === 0) return held;
  const length = [announced, announced / leads].find(
    (one) => Number.isInteger(one) && one <= held && held - one <= sampleRate,
  );
  if (length !== undefined) return length;
  // A count over all leads must fit as above, or half of a two-lead file would pass for the whole.
  return lengthHeld(announced, held, 'samples for each lead', notices);
}
