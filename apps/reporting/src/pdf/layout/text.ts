import { directionMark } from './direction';
import { textRuns } from './fonts';
import type { TextStyle } from './style';

export function textWidth(text: string, style: TextStyle): number {
  return (
    textRuns(text, style.bold ?? false).reduce((sum, run) => sum + run.face.width(run.text, run.setting), 0) *
    style.size
  );
}

const WORDS = new Intl.Segmenter('th', { granularity: 'word' });
const LETTERS = new Intl.Segmenter('en', { granularity: 'grapheme' });
const UNSPACED = /[\p{Script=Thai}\p{Script=Lao}\p{Script=Khmer}\p{Script=Myanmar}]/u;

/** Scripts that put no spaces between words break between them. What is wider than a line breaks between letters. */
function piecesOf(word: string, fits: (piece: string) => boolean): string[] {
  const split = (text: string, by: Intl.Segmenter): string[] => Array.from(by.segment(text), ({ segment }) => segment);
  return (UNSPACED.test(word) ? split(word, WORDS) : [word]).flatMap((piece) =>
    fits(piece) ? piece : split(piece, LETTERS),
  );
}

/** Breaks at spaces and the text's own line ends. Each line is in the order of reading, and keeps its direction. */
export function wrap(text: string, width: number, style: TextStyle): string[] {
  const lines: string[] = [];
  const space = textWidth(' ', style);
  for (const paragraph of text.normalize('NFC').split(/\r\n|[\n\r\u2028\u2029]/)) {
    const mark = directionMark(paragraph);
    let line = '';
    let used = 0;
    const add = (piece: string, gap: number): void => {
      const needed = textWidth(piece, style);
      if (line && used + gap + needed > width) {
        lines.push(mark + line);
        line = '';
      }
      used = line ? used + gap + needed : needed;
      line += line && gap ? ` ${piece}` : piece;
    };
    for (const word of paragraph.split(/[ \t]+/).filter(Boolean)) {
      const pieces = piecesOf(word, (piece) => textWidth(piece, style) <= width);
      pieces.forEach((piece, index) => add(piece, index === 0 ? space : 0));
    }
    lines.push(mark + line);
  }
  return lines;
}

/** For labels that must keep to one line. Nothing clinical and no part of the patient's identity goes through it. */
export function shorten(text: string, width: number, style: TextStyle): string {
  if (textWidth(text, style) <= width) return text;
  return `${wrap(text, width - style.size, style)[0]}…`;
}
