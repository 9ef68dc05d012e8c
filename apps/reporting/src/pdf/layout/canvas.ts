import PDFDocument from 'pdfkit';
import { textRuns } from './fonts';
import { type Box, COLOUR, type TextStyle } from './style';
import { textWidth } from './text';

export type Point = readonly [x: number, y: number];

/** Draws on the current page, in points from its top left corner. */
export class Canvas {
  readonly pdf: PDFKit.PDFDocument;

  constructor(title: string, createdAt: Date) {
    this.pdf = new PDFDocument({
      autoFirstPage: false,
      bufferPages: true,
      // No default font, which would be read from disk and never used.
      font: '',
      lang: 'en-AU',
      pdfVersion: '1.7',
      info: { Title: title, Creator: 'BeatBox', CreationDate: createdAt },
    });
  }

  /** One line, with its baseline at `y`. Returns its width. */
  text(text: string, x: number, y: number, style: TextStyle): number {
    const width = textWidth(text, style);
    let left = x - width * { left: 0, centre: 0.5, right: 1 }[style.align ?? 'left'];
    this.pdf.fillColor(style.colour ?? COLOUR.ink);
    for (const run of textRuns(text, style.bold ?? false)) {
      // pdfkit takes a fontkit font, though its types don't say so.
      this.pdf.font(run.face.embeddable as unknown as Buffer, style.size);
      const features = run.setting === 'plain' ? undefined : [run.setting as PDFKit.Mixins.OpenTypeFeatures];
      this.pdf.text(run.text, left, y, { lineBreak: false, baseline: 'alphabetic', features });
      run.face.drawOutlines(this.pdf, run.text, run.setting, [left, y], style.size);
      left += run.face.width(run.text, run.setting) * style.size;
    }
    return width;
  }

  fill({ x, y, width, height }: Box, colour: string): void {
    this.pdf.rect(x, y, width, height).fill(colour);
  }

  outline({ x, y, width, height }: Box, colour: string): void {
    this.pdf.lineWidth(0.5).rect(x, y, width, height).stroke(colour);
  }

  rule(x: number, y: number, width: number, colour: string = COLOUR.rule): void {
    this.stroke([across(x, x + width, y)], colour, 0.5);
  }

  /** Joins the points of each path, and lifts the pen at a null. A point on its own shows as a dot. */
  stroke(paths: readonly (readonly (Point | null)[])[], colour: string, width: number, dash?: number): void {
    // Written as one piece of content: a tracing has tens of thousands of points, and a call for each is slow.
    const operators: string[] = [];
    for (const path of paths) {
      path.forEach((point, index) => {
        if (!point) return;
        const at = `${Math.round(point[0] * 100) / 100} ${Math.round(point[1] * 100) / 100}`;
        if (path[index - 1]) operators.push(`${at} l`);
        else operators.push(path[index + 1] ? `${at} m` : `${at} m ${at} l`);
      });
    }
    if (operators.length === 0) return;
    this.pdf.save().lineWidth(width).lineJoin('round').lineCap('round').strokeColor(colour);
    if (dash) this.pdf.dash(dash, { space: dash });
    this.pdf.addContent(operators.join('\n')).stroke().restore();
  }

  clipped({ x, y, width, height }: Box, draw: () => void): void {
    this.pdf.save().rect(x, y, width, height).clip();
    draw();
    this.pdf.restore();
  }

  async finish(): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    await new Promise((resolve, reject) => {
      this.pdf.on('data', (chunk: Uint8Array) => chunks.push(chunk));
      this.pdf.on('end', resolve).on('error', reject).end();
    });
    return Buffer.concat(chunks);
  }
}

export function across(fromX: number, toX: number, y: number): Point[] {
  return [
    [fromX, y],
    [toX, y],
  ];
}

export function down(x: number, fromY: number, toY: number): Point[] {
  return [
    [x, fromY],
    [x, toY],
  ];
}
