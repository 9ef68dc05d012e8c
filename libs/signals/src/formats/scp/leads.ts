import type { Notice } from '../../recording/notices';
import { RecordingError } from '../../recording/recording';
import { codedLead, type Trace } from '../traces';
import { isFilledBy, readBlock } from './block';
import { huffmanTables } from './huffman';
import { bimodal, withReferenceBeat } from './reference-beat';
import { SECTION, type Sections } from './sections';

const MAX_LEADS = 255;

export function readTraces(sections: Sections, notices: Notice[]): Trace[] {
  const [definitions, rhythmSection] = [sections.get(SECTION.leads), sections.get(SECTION.rhythm)];
  if (!definitions || !rhythmSection) throw new RecordingError('The SCP-ECG file has no rhythm data.');
  // Bimodal compression keeps the complexes at the reference beat's rate. Where the rest is too, it dropped nothing.
  const flagged = rhythmSection.readUInt8(5) !== 0;
  if (flagged && sections.get(SECTION.referenceBeat)?.readUInt16LE(2) !== rhythmSection.readUInt16LE(2)) {
    throw bimodal();
  }
  const leads = Array.from({ length: leadCount(definitions, rhythmSection) }, (_, lead) => {
    const [first, last] = [definitions.readUInt32LE(2 + 9 * lead), definitions.readUInt32LE(6 + 9 * lead)];
    return {
      first,
      length: last === 0 ? 0 : Math.max(0, last - first + 1),
      code: definitions.readUInt8(10 + 9 * lead),
    };
  });
  const huffman = sections.get(SECTION.huffman);
  const tables = huffman ? huffmanTables(huffman) : [];
  const lengths = leads.map(({ length }) => length);
  const stored = readBlock(rhythmSection, lengths, tables);
  if (leads.some(({ first, length }) => first === 0 && length > 0)) {
    notices.push({
      code: 'defect-forgiven',
      text: 'The SCP-ECG file numbers its samples from 0. It was read all the same.',
    });
  }
  for (const [lead, { length }] of stored.leads.entries()) {
    // Numbered from 0, the last sample's number may be their count.
    if (length === 0 || length + Number(leads[lead].first === 0) >= lengths[lead]) continue;
    const name = codedLead(leads[lead].code) ?? lead + 1;
    notices.push({
      code: 'samples-missing',
      text: `Lead ${name} announces ${lengths[lead]} samples, and holds ${length}.`,
    });
  }
  const starts = leads.map(({ first }) => first);
  const rhythm = definitions[1] & 1 ? withReferenceBeat(stored, starts, sections, tables) : stored;
  return leads.map(({ first, code }, lead) => ({
    label: codedLead(code) ?? '',
    sampleRate: 1e6 / rhythm.microseconds,
    startSeconds: ((leads[lead].length > 0 ? first : Math.max(...starts)) * rhythm.microseconds) / 1e6,
    stored: rhythm.leads[lead],
    scale: rhythm.nanovolts / 1e6,
    baseline: 0,
  }));
}

/**
 * Some writers state fewer leads than they define and store. The samples start after one size for each lead,
 * so going by the stated count would decode sizes as samples.
 */
function leadCount(definitions: Buffer, rhythm: Buffer): number {
  const stated = definitions.readUInt8(0);
  const defined = Math.min(Math.floor((definitions.length - 2) / 9), MAX_LEADS);
  const understated = defined > stated && definitions.readUInt32LE(9 * defined - 3) > 0 && !isFilledBy(rhythm, stated);
  return understated && isFilledBy(rhythm, defined) ? defined : stated;
}
