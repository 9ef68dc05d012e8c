import type { Font, Subset } from 'fontkit';
import * as harfbuzz from 'harfbuzzjs';

/** In the font's units. The names are those that pdfkit reads. */
interface Position {
  xAdvance: number;
  yAdvance: number;
  xOffset: number;
  yOffset: number;
}

interface Glyph {
  /** The font's number for it. In shaped text, the width and characters that it stands for follow a colon. */
  id: number | string;
  advanceWidth: number;
  codePoints: number[];
}

/** Glyphs from left to right. */
interface Layout {
  glyphs: Glyph[];
  positions: Position[];
  outlines: Outline[];
}

/** A glyph that is drawn as a shape, and where it goes in the font's units. */
interface Outline {
  glyph: number;
  x: number;
  y: number;
}

/** `plain` sets one glyph for each character, which is all that most text needs. The others are shaped. */
export type Setting = 'plain' | 'ltr' | 'rtl';

/**
 * A font that lays out its own text for pdfkit. Shaping is HarfBuzz's: fontkit's shaper is slow and remembers
 * characters between documents, which would let one report alter the next.
 */
export class Face {
  /** What pdfkit embeds. It passes a text's `features` on unread, so they carry the setting. */
  readonly embeddable: Font;
  private readonly glyphs = new Map<string, Glyph>();
  private shaper?: harfbuzz.Font;

  constructor(
    private readonly font: Font,
    /** The font's file, where it is one that HarfBuzz reads. */
    private readonly bytes?: Uint8Array,
  ) {
    const createSubset = font.createSubset.bind(font);
    this.embeddable = Object.assign(font, {
      createSubset: () => withCopies(createSubset()),
      layout: (text: string, [setting]: Setting[] = ['plain']): object => {
        const layout = this.layout(text, setting);
        return {
          ...layout,
          // pdfkit rescales the positions before it reads this.
          get advanceWidth() {
            return advanceOf(layout);
          },
        };
      },
    });
  }

  get shapes(): boolean {
    return this.bytes !== undefined;
  }

  has(character: string): boolean {
    return this.glyph(character).id !== 0;
  }

  /** As a share of the type size. */
  width(text: string, setting: Setting): number {
    if (setting !== 'plain') return advanceOf(this.layout(text, setting)) / this.font.unitsPerEm;
    let units = 0;
    for (const character of text) units += this.glyph(character).advanceWidth;
    return units / this.font.unitsPerEm;
  }

  /** Draws what `embeddable` leaves out of a shaped text, with its baseline starting at `x`, `y`. */
  drawOutlines(pdf: PDFKit.PDFDocument, text: string, setting: Setting, [x, y]: readonly number[], size: number): void {
    const scale = size / this.font.unitsPerEm;
    for (const outline of setting === 'plain' ? [] : this.layout(text, setting).outlines) {
      const path = this.shaper?.glyphToPath(outline.glyph);
      if (!path) continue;
      pdf.save().transform(scale, 0, 0, -scale, x + outline.x * scale, y - outline.y * scale);
      pdf.path(path).fill().restore();
    }
  }

  private layout(text: string, setting: Setting): Layout {
    if (setting !== 'plain') return this.shape(text, setting === 'rtl');
    const glyphs = [...text].map((character) => this.glyph(character));
    return {
      glyphs,
      outlines: [],
      positions: glyphs.map(({ advanceWidth }) => ({ xAdvance: advanceWidth, yAdvance: 0, xOffset: 0, yOffset: 0 })),
    };
  }

  /**
   * For search and copying, one glyph of each cluster stands for all of its text and takes all of its room. The others,
   * such as dots and vowel signs, are outlines, since PDF readers make stray characters of glyphs that have no text.
   */
  private shape(text: string, rightToLeft: boolean): Layout {
    this.shaper ??= new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(this.bytes ?? new Uint8Array())));
    buffer.reset();
    buffer.addText(text);
    buffer.setDirection(rightToLeft ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
    // The host's language would otherwise choose among a font's regional forms.
    buffer.setLanguage('und');
    buffer.guessSegmentProperties();
    harfbuzz.shape(this.shaper, buffer);
    const [infos, positions] = [buffer.getGlyphInfos(), buffer.getGlyphPositions()];
    const clusters = Map.groupBy(infos.keys(), (index) => infos[index].cluster);
    const starts = [...clusters.keys()].sort((a, b) => a - b);
    const ends = new Map(starts.map((start, index) => [start, starts[index + 1]]));
    const layout: Layout = { glyphs: [], positions: [], outlines: [] };
    let pen = 0;
    for (const [start, members] of clusters) {
      const left = pen;
      const placed = members.map((index): Outline => {
        const { xAdvance, xOffset, yOffset } = positions[index];
        pen += xAdvance;
        return { glyph: infos[index].codepoint, x: pen - xAdvance + xOffset, y: yOffset };
      });
      const [carrier] = placed.splice(
        Math.max(
          0,
          members.findIndex((index) => positions[index].xAdvance > 0),
        ),
        1,
      );
      const codePoints = Array.from(text.slice(start, ends.get(start)), (character) => character.codePointAt(0) ?? 0);
      // Readers turn right-to-left text round a character at a time.
      if (rightToLeft) codePoints.reverse();
      const advanceWidth = pen - left;
      layout.glyphs.push({ id: `${carrier.glyph}:${advanceWidth}:${codePoints.join()}`, advanceWidth, codePoints });
      layout.positions.push({ xAdvance: advanceWidth, yAdvance: 0, xOffset: carrier.x - left, yOffset: carrier.y });
      layout.outlines.push(...placed);
    }
    return layout;
  }

  private glyph(character: string): Glyph {
    let glyph = this.glyphs.get(character);
    if (!glyph) {
      const codePoint = character.codePointAt(0) ?? 0;
      const { id, advanceWidth } = this.font.glyphForCodePoint(codePoint);
      this.glyphs.set(character, (glyph = { id, advanceWidth, codePoints: [codePoint] }));
    }
    return glyph;
  }
}

const buffer = new harfbuzz.Buffer();

function advanceOf({ positions }: Layout): number {
  return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
}

/**
 * A PDF gives each glyph one text, but several Arabic letters share a glyph and differ by their dots. So a glyph is
 * embedded again for each text that it stands for.
 */
function withCopies(subset: Subset): Subset {
  const inner = subset as unknown as { glyphs: number[]; includeGlyph(id: Glyph['id']): number };
  const include = inner.includeGlyph.bind(inner);
  const copies = new Map<string, number>();
  inner.includeGlyph = (id) => {
    if (typeof id === 'number') return include(id);
    const place = copies.get(id) ?? inner.glyphs.push(parseInt(id, 10)) - 1;
    copies.set(id, place);
    return place;
  };
  return subset;
}
