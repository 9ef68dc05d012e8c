import { create, type Font } from 'fontkit';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fromLeftToRight, levelsOf } from './direction';
import { Face, type Setting } from './face';

export interface TextRun {
  face: Face;
  text: string;
  setting: Setting;
  /** Odd where it runs from right to left. */
  level: number;
}

const { resolve } = createRequire(import.meta.url);

/** Noto Sans itself has Latin, Greek, Cyrillic and Devanagari. Each of these has a Noto Sans family of its own name. */
const SCRIPTS = [
  ...'Arabic Hebrew Thai Lao Khmer Myanmar Georgian Armenian Ethiopic'.split(' '),
  ...'Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala'.split(' '),
].map((name) => ({ name, letters: new RegExp(`\\p{Script_Extensions=${name}}`, 'u') }));
/** These have no bold. */
const SIGN_FAMILIES = ['Math', 'Symbols2'];
/** Each family comes as about a hundred small files, so a name costs only the files that hold its characters. */
const CJK_FAMILIES = ['noto-sans-sc', 'noto-sans-jp', 'noto-sans-tc', 'noto-sans-kr'];
const MAX_CACHED_FACES = 32;
const REPLACEMENT = '\uFFFD';

/** Marks and joiners belong to the letter before them. */
const ATTACHED = /[\p{M}\u200c\u200d]/u;
const DEVANAGARI = /\p{Script=Devanagari}/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/**
 * Splits a line where its font, script or direction changes, and gives the runs from left to right. A character that
 * no font has shows as U+FFFD, so that the gap can be seen.
 */
export function textRuns(text: string, bold: boolean): TextRun[] {
  const primary = face(noto('', bold));
  const line = printable(text);
  const levels = levelsOf(line);
  const runs: TextRun[] = [];
  let at = 0;
  for (const character of line) {
    const level = levels?.[at] ?? 0;
    at += character.length;
    const last = runs.at(-1);
    const unusual = character > '\u02ff';
    if (
      unusual &&
      last?.face.shapes &&
      ATTACHED.test(character) &&
      (INVISIBLE.test(character) || last.face.has(character))
    ) {
      last.text += character;
      if (last.setting === 'plain') last.setting = 'ltr';
      continue;
    }
    if (unusual && INVISIBLE.test(character)) continue;
    // The spaces of a right-to-left name stay in its font, so that it is found and copied as one piece.
    const own = character === ' ' && last?.setting === 'rtl' && last.level === level ? last.face : primary;
    const found = own.has(character) ? own : fallback(character, bold);
    const run = { face: found ?? primary, text: found ? character : REPLACEMENT, level };
    const complex = run.face !== primary || (unusual && DEVANAGARI.test(character));
    const setting = !run.face.shapes ? 'plain' : level % 2 ? 'rtl' : complex ? 'ltr' : 'plain';
    // A run that is not shaped is set from left to right, so in right-to-left text it holds one character.
    const extendable = last?.face === run.face && last.level === level && (setting !== 'plain' || level % 2 === 0);
    if (extendable && last.setting === setting) last.text += run.text;
    else runs.push({ ...run, setting });
  }
  return levels ? fromLeftToRight(runs) : runs;
}

/** Joiners, direction marks and isolates stay. Overrides do not, since they could make a text read as another. */
function printable(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Z}]/gu, ' ')
    .replace(/(?![\u200c-\u200f\u2068\u2069])\p{Default_Ignorable_Code_Point}/gu, '');
}

function noto(family: string, bold: boolean): string {
  const weight = bold ? '600SemiBold' : '400Regular';
  const name = `NotoSans${family}`.replace(/\B[A-Z\d]/g, '-$&').toLowerCase();
  return `@expo-google-fonts/${name}/${weight}/NotoSans${family}_${weight}.ttf`;
}

function fallback(character: string, bold: boolean): Face | undefined {
  const having = (files: string[]): Face | undefined => {
    const file = files.find((one) => face(one).has(character));
    return file ? face(file) : undefined;
  };
  return (
    having(SCRIPTS.filter(({ letters }) => letters.test(character)).map(({ name }) => noto(name, bold))) ??
    (/[\p{Sm}\u2190-\u21ff]/u.test(character) ? having([noto('Math', false)]) : undefined) ??
    cjkFace(character) ??
    having(SIGN_FAMILIES.map((family) => noto(family, false)))
  );
}

const faces = new Map<string, Face>();
const slices = new Map<string, { file: string; ranges: number[][] }[]>();

/** Frees the fonts that a long CJK text loaded. Never call it while drawing: a report would embed a font twice. */
export function trimFontCache(): void {
  if (faces.size > MAX_CACHED_FACES) faces.clear();
}

function face(file: string): Face {
  return cached(faces, file, () => {
    const bytes = readFileSync(resolve(file));
    const font = create(bytes) as Font;
    return file.endsWith('.woff2') ? new Face(font.getVariation({ wght: 400 })) : new Face(font, bytes);
  });
}

function cjkFace(character: string): Face | undefined {
  const codePoint = character.codePointAt(0) ?? 0;
  for (const family of CJK_FAMILIES) {
    for (const { file, ranges } of slicesOf(family)) {
      const listed = ranges.some(([first, last = first]) => codePoint >= first && codePoint <= last);
      if (listed && face(file).has(character)) return face(file);
    }
  }
  return undefined;
}

function slicesOf(family: string): { file: string; ranges: number[][] }[] {
  return cached(slices, family, () => {
    const root = `@fontsource-variable/${family}`;
    const index: Record<string, string> = JSON.parse(readFileSync(resolve(`${root}/unicode.json`), 'utf8'));
    return Object.entries(index).map(([slice, ranges]) => ({
      file: `${root}/files/${family}-${slice.replace(/[[\]]/g, '')}-wght-normal.woff2`,
      ranges: ranges.split(',').map((range) => (range.match(/[\da-f]+/gi) ?? []).map((hex) => parseInt(hex, 16))),
    }));
  });
}

function cached<T>(cache: Map<string, T>, key: string, make: () => T): T {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
