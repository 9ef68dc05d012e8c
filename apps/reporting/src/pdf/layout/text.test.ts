import { describe, expect, it } from '@jest/globals';
import { isolated } from './direction';
import { textRuns } from './fonts';
import { textWidth, wrap } from './text';

const STYLE = { size: 10 };
/** The words of a line as they stand on the page, from left to right. */
const onPage = (line: string): string[] =>
  textRuns(line, false).flatMap(({ text, setting }) => {
    const words = text.split(' ').filter(Boolean);
    return setting === 'rtl' ? words.reverse() : words;
  });

describe('a line of mixed directions', () => {
  it.each([
    ['Seen with דוד לוי on 14 March', ['Seen', 'with', 'לוי', 'דוד', 'on', '14', 'March']],
    ['AF בקצב 120 לדקה', ['לדקה', '120', 'בקצב', 'AF']],
    ['ليلى حسن · 14 Mar', ['حسن', 'ليلى', '·', '14', 'Mar']],
    [`by ${isolated('ليلى حسن')} 18 Mar`, ['by', 'حسن', 'ليلى', '18', 'Mar']],
    ['rate \u202e120 not 210 לוי', ['rate', '120', 'not', '210', 'לוי']],
  ])('is ordered: %s', (line, words) => expect(onPage(line)).toEqual(words));

  it("keeps its paragraph's direction when it is wrapped", () => {
    const lines = wrap(
      'מומלץ להתחיל טיפול מיד Apixaban daily עכשיו',
      textWidth('מומלץ להתחיל טיפול מיד ', STYLE) + 9,
      STYLE,
    );
    expect(lines.map(onPage)).toEqual([
      ['מיד', 'טיפול', 'להתחיל', 'מומלץ'],
      ['עכשיו', 'Apixaban', 'daily'],
    ]);
  });
});

describe('shaping', () => {
  it('joins Arabic letters, in bold too', () => {
    for (const bold of [false, true]) {
      const width = (text: string): number => textWidth(text, { ...STYLE, bold });
      expect(width('ببب')).toBeLessThan(2 * width('ب'));
    }
    expect(textRuns('ب', true)[0].face).not.toBe(textRuns('ب', false)[0].face);
  });

  it('breaks Thai between its words, and never before a mark', () => {
    expect(wrap('ผู้ป่วยมีอาการใจสั่น', textWidth('ผู้ป่วยมีอา', STYLE), STYLE)[0]).toBe('ผู้ป่วยมี');
    expect(wrap('สั่น', 1, STYLE)).toEqual(['สั่', 'น']);
  });
});
