import type { Canvas } from './canvas';
import { isRightToLeft } from './direction';
import { BODY, COLOUR, lineHeight, MM, type TextStyle } from './style';
import { wrap } from './text';

export type Orientation = 'portrait' | 'landscape';

export interface Page {
  height: number;
  left: number;
  /** Between the margins. */
  width: number;
}

const PAPER = { A4: [595.28, 841.89], Letter: [612, 792] };
/** Whole ECG squares that fit both papers. Landscape holds ten seconds and a calibration pulse. */
const CONTENT_WIDTH = { portrait: 185 * MM, landscape: 260 * MM };
const FOOTER_HEIGHT = 36;
export const HEADING_HEIGHT = 25;

/** Pages that fill from the top. `y` is where the next block goes. */
export class Sheet {
  readonly pages: Page[] = [];
  y = 0;
  private top = 0;
  private orientation: Orientation = 'portrait';

  /** `drawHeader` returns where the page's content may start. */
  constructor(
    readonly canvas: Canvas,
    private readonly paper: keyof typeof PAPER,
    private readonly drawHeader: (page: Page) => number,
  ) {}

  get left(): number {
    return this.pages[this.pages.length - 1].left;
  }

  get width(): number {
    return CONTENT_WIDTH[this.orientation];
  }

  /** The height that is left on this page. */
  get room(): number {
    return this.pages[this.pages.length - 1].height - FOOTER_HEIGHT - this.y;
  }

  newPage(orientation: Orientation = this.orientation): void {
    const [width, height] = orientation === 'portrait' ? PAPER[this.paper] : PAPER[this.paper].toReversed();
    this.orientation = orientation;
    this.canvas.pdf.addPage({ size: [width, height], margin: 0 });
    const page = { height, left: (width - this.width) / 2, width: this.width };
    this.pages.push(page);
    this.y = this.top = this.drawHeader(page);
  }

  /** Moves to a new page unless this one has the room, or is still empty. */
  need(height: number): void {
    if (height > this.room && this.y > this.top) this.newPage();
  }

  /** `keepWith` is how much of what follows must be on the same page. */
  heading(title: string, keepWith = 24): void {
    this.need(HEADING_HEIGHT + keepWith);
    this.y += this.y > this.top ? HEADING_HEIGHT : HEADING_HEIGHT - 8;
    this.canvas.text(title, this.left, this.y - 7, { size: 9, bold: true, colour: COLOUR.accent });
    this.canvas.rule(this.left, this.y - 3, this.width);
  }

  /** The room that `paragraph` takes. */
  paragraphHeight(text: string, style: TextStyle = BODY): number {
    return wrap(text, this.width, style).reduce((sum, line) => sum + advance(line, style), 0);
  }

  /** Flows over as many pages as it needs. */
  paragraph(text: string, style: TextStyle = BODY): void {
    for (const line of wrap(text, this.width, style)) {
      this.need(lineHeight(style));
      if (isRightToLeft(line))
        this.canvas.text(line, this.left + this.width, this.y + style.size, { ...style, align: 'right' });
      else this.canvas.text(line, this.left, this.y + style.size, style);
      this.y += advance(line, style);
    }
  }
}

function advance(line: string, style: TextStyle): number {
  return lineHeight(style) * (line ? 1 : 0.5);
}
