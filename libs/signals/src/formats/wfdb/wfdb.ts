import type { Format } from '../../recording/contents';
import { decodeText } from '../../recording/text';
import { hasNoSignals, looksLikeHeader, readHeader } from './header';
import { joinSegments } from './multi-segment';
import { openSegment } from './segment';

export const wfdb: Format = {
  recognises: (head) => looksLikeHeader(decodeText(head)),
  resembles: (head) => hasNoSignals(decodeText(head)),
  async open(file, others) {
    const header = await readHeader(file);
    return header.segments.length > 0 ? joinSegments(header, others) : openSegment(header, others);
  },
};
