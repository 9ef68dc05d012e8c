import { deflateSync, inflateSync } from 'node:zlib';
import type { ByteSource } from '../../recording';
import { type BeatColumns, type BeatTraits, SHAPE_SIZE } from '../annotations';
import { pickBeats, unmarked } from '../counted';
import { type Basis, type Study, unedited } from '../study';
import { type NewBeat, withBeats } from './beat-edits';

// Both files are a 32-bit length, that much JSON, and then columns of little-endian numbers, one number for each beat.

const FORMAT = 1;
const LENGTH_BYTES = 4;
/** Time, template, class, paced flag and noise. */
const BEAT_BYTES = 8 + 2 + 1 + 1 + 1;
const TRAIT_BYTES = SHAPE_SIZE + 2;
const [PACED, REMOVED] = [0x40, 0x80];

type Head<Fields> = Fields & { format: number; count: number };
type AnnotationsHead = Head<Pick<Study, 'stretches' | 'symptoms'>>;
type CorrectionsHead = Head<
  Pick<Study, 'stretches' | 'symptoms' | 'strips' | 'rhythmsReplaced'> & { added: NewBeat[] }
>;

function pack(head: AnnotationsHead | CorrectionsHead, columns: readonly ArrayBufferView[]): Uint8Array {
  const json = Buffer.from(JSON.stringify(head));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...columns.map((c) => new Uint8Array(c.buffer, c.byteOffset, c.byteLength))]);
}

/** Reads a file's parts in turn, each into memory of its own. */
class Reader {
  private offset = 0;

  constructor(private readonly source: Pick<ByteSource, 'read' | 'size'>) {}

  get left(): number {
    return this.source.size - this.offset;
  }

  async take(length: number): Promise<ArrayBuffer> {
    const bytes = length === 0 ? new Uint8Array() : await this.source.read(this.offset, length);
    if (bytes.length < length) throw new Error('A stored file of beats is cut short');
    this.offset += length;
    return new Uint8Array(bytes).buffer;
  }

  async head<Fields>(): Promise<Head<Fields>> {
    const length = Buffer.from(await this.take(LENGTH_BYTES)).readUInt32LE();
    const head = JSON.parse(Buffer.from(await this.take(length)).toString()) as Head<Fields>;
    if (head.format !== FORMAT) throw new Error(`A stored file of beats has the unknown format ${head.format}`);
    return head;
  }
}

/** All that the analysis found. The traits come last, since only a split reads them. */
export function encodeAnnotations({ beats, stretches, symptoms, traits }: Study): Uint8Array {
  const { seconds, templates, classes, paced, noise } = beats;
  const last = traits ? [traits.shapes, traits.ventricularScores, traits.supraventricularScores] : [];
  const head = { format: FORMAT, count: seconds.length, stretches, symptoms };
  return pack(head, [seconds, templates, classes, paced, noise, ...last]);
}

export async function decodeAnnotations(source: ByteSource, basis: Basis, withTraits: boolean): Promise<Study> {
  const reader = new Reader(source);
  const { count, stretches, symptoms } = await reader.head<AnnotationsHead>();
  const bytes = await reader.take(BEAT_BYTES * count);
  const column = (index: number): Uint8Array => new Uint8Array(bytes, index * count, count);
  const beats = {
    seconds: new Float64Array(bytes, 0, count),
    templates: new Uint16Array(bytes, 8 * count, count),
    ...{ classes: column(10), paced: column(11), noise: column(12) },
  };
  const traits =
    withTraits && reader.left > 0 ? decodeTraits(await reader.take(TRAIT_BYTES * count), count) : undefined;
  return { beats, stretches, symptoms, basis, traits, ...unedited(count) };
}

function decodeTraits(bytes: ArrayBuffer, count: number): BeatTraits {
  return {
    shapes: new Int8Array(bytes, 0, SHAPE_SIZE * count),
    ventricularScores: new Uint8Array(bytes, SHAPE_SIZE * count, count),
    supraventricularScores: new Uint8Array(bytes, (SHAPE_SIZE + 1) * count, count),
  };
}

/** How an edited study differs from the analysis. A beat that is unchanged is all zeros, and so takes no room. */
export function encodeCorrections(analysed: Study, edited: Study): Uint8Array {
  const { beats, origins, stretches, symptoms, strips, rhythmsReplaced } = edited;
  const first = analysed.beats;
  const count = first.seconds.length;
  const labels = new Uint8Array(count).fill(REMOVED);
  const templates = new Uint16Array(count);
  const added: NewBeat[] = [];
  for (let i = 0; i < origins.length; i++) {
    const origin = origins[i];
    if (origin < 0) {
      added.push({
        seconds: beats.seconds[i],
        code: beats.classes[i],
        paced: beats.paced[i],
        template: beats.templates[i],
      });
    } else {
      labels[origin] = (beats.classes[i] ^ first.classes[origin]) | (beats.paced[i] ^ first.paced[origin] ? PACED : 0);
      templates[origin] = beats.templates[i] ^ first.templates[origin];
    }
  }
  const head = { format: FORMAT, count, stretches, symptoms, strips, rhythmsReplaced, added };
  return deflateSync(pack(head, [labels, templates]), { level: 3 });
}

export async function applyCorrections(analysed: Study, source: ByteSource): Promise<Study> {
  const bytes = inflateSync(await source.read(0, source.size));
  const reader = new Reader({ size: bytes.length, read: async (at, length) => bytes.subarray(at, at + length) });
  const { count, added, stretches, symptoms, strips, rhythmsReplaced } = await reader.head<CorrectionsHead>();
  if (count !== analysed.beats.seconds.length) throw new Error('The corrections are of another analysis');
  const labels = new Uint8Array(await reader.take(count));
  const templates = new Uint16Array(await reader.take(2 * count));

  const origins = unmarked(labels, REMOVED);
  const beats = pickBeats(analysed.beats, origins);
  correct(beats, origins, labels, templates);
  return withBeats({ ...analysed, beats, origins, stretches, symptoms, strips, rhythmsReplaced }, added);
}

function correct(beats: BeatColumns, origins: Int32Array, labels: Uint8Array, templates: Uint16Array): void {
  for (let i = 0; i < origins.length; i++) {
    const origin = origins[i];
    beats.classes[i] ^= labels[origin] & ~PACED;
    beats.paced[i] ^= labels[origin] & PACED ? 1 : 0;
    beats.templates[i] ^= templates[origin];
  }
}
