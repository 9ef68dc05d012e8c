import type { Annotation, ByteSource } from '../../recording/recording';
import { readExactly, READ_BYTES } from '../../recording/sources';
import { decodeText } from '../../recording/text';
import type { EdfHeader } from './header';
import { annotationSignals, parseOnset } from './onset';

const MAX_ANNOTATIONS = 10_000;
const MAX_TEXT = 200;
/** A record's annotations take a few hundred bytes at most, and the rest of their signal is padding. */
const MAX_FIELD_BYTES = 2 ** 20;
const END_OF_TEXT = 0x14;

/** Reads the time-stamped annotation lists of EDF+ and BDF+. Times count from the start of the first record. */
export async function readAnnotations(file: ByteSource, header: EdfHeader): Promise<Annotation[]> {
  const found: Annotation[] = [];
  let origin: number | undefined;
  for await (const field of fieldsOf(file, header)) {
    origin ??= parseOnset(field.subarray(0, 40)) || 0;
    for (let at = 0; at < field.length && field[at] !== 0 && found.length < MAX_ANNOTATIONS;) {
      const end = field.includes(0, at) ? field.indexOf(0, at) : field.length;
      const texts = field.indexOf(END_OF_TEXT, at) + 1;
      // Most lists only time their record, and have no text.
      if (texts > 0 && end - texts > 1) {
        const seconds = parseOnset(field.subarray(at, texts)) - origin;
        for (const written of Number.isNaN(seconds) ? [] : decodeText(field.subarray(texts, end)).split('\x14')) {
          const text = written
            .replace(/[\s\p{C}]+/gu, ' ')
            .trim()
            .slice(0, MAX_TEXT)
            .toWellFormed();
          if (text) found.push({ seconds, text });
        }
      }
      at = end + 1;
    }
    if (found.length >= MAX_ANNOTATIONS) break;
  }
  return found.slice(0, MAX_ANNOTATIONS).sort((a, b) => a.seconds - b.seconds);
}

/** The bytes of each annotation signal, record by record. */
async function* fieldsOf(file: ByteSource, header: EdfHeader): AsyncIterable<Buffer> {
  const { records, recordBytes, headerBytes, sampleBytes } = header;
  const signals = annotationSignals(header);
  const perRead = Math.floor(READ_BYTES / recordBytes);
  for (let first = 0; first < records && signals.length > 0; first += perRead || 1) {
    const start = headerBytes + first * recordBytes;
    const count = Math.min(perRead || 1, records - first);
    const block = perRead > 0 ? await readExactly(file, start, count * recordBytes) : undefined;
    for (let record = 0; record < count; record++) {
      for (const { position, perRecord } of signals) {
        const at = record * recordBytes + position * sampleBytes;
        const length = Math.min(perRecord * sampleBytes, MAX_FIELD_BYTES);
        yield block?.subarray(at, at + length) ?? (await readExactly(file, start + at, length));
      }
    }
  }
}
