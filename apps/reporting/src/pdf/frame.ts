import { WARNINGS } from '@beatbox/contracts';
import type { Canvas } from './layout/canvas';
import { isolated } from './layout/direction';
import { calendarDate, capitalise, type Clock } from './layout/format';
import type { Page } from './layout/sheet';
import { BODY, COLOUR, LABEL, lineHeight, NOTE, type TextStyle } from './layout/style';
import { shorten, textWidth, wrap } from './layout/text';
import type { Logo } from './logo';
import type { ReportDocument } from './report-document';

export const TITLES = {
  holter: 'Holter report',
  ecg: 'Resting ECG report',
  abp: 'Ambulatory blood pressure report',
} as const;

const TOP = 22;
const LOGO = { width: 110, height: 25 };
const PADDING = 6;

/** Says whose page this is and whether it is signed. Returns where the page's content starts. */
export function drawHeader(canvas: Canvas, page: Page, report: ReportDocument, clock: Clock, logo?: Logo): number {
  const right = page.left + page.width;
  const { signature } = report;
  const alert = !signature || Boolean(signature.amendmentReason ?? report.statusReason);
  const titleWidth = Math.max(
    canvas.text(TITLES[report.procedure.type], right, TOP + 11, {
      size: 13,
      bold: true,
      colour: COLOUR.accent,
      align: 'right',
    }),
    canvas.text(status(report), right, TOP + 23, {
      ...LABEL,
      align: 'right',
      ...(alert && { bold: true, colour: COLOUR.alert }),
    }),
  );

  let x = page.left;
  if (logo) {
    const width = Math.min(LOGO.width, LOGO.height * logo.aspect);
    logo.draw(x, TOP + (LOGO.height - width / logo.aspect) / 2, width);
    x += width + 8;
  }
  const room = right - titleWidth - 14 - x;
  const labStyle = { size: 10, bold: true };
  canvas.text(shorten(report.lab.name, room, labStyle), x, TOP + 11, labStyle);
  canvas.text(shorten(report.facilityName, room, LABEL), x, TOP + 23, LABEL);

  let y = drawPatient(canvas, page, drawContacts(canvas, page, TOP + 29, report), report, clock);
  for (const warning of warningsOf(report)) {
    y += 11;
    canvas.text(warning, page.left + page.width / 2, y - 1, {
      size: 8,
      bold: true,
      colour: COLOUR.alert,
      align: 'centre',
    });
  }
  return y + 5;
}

function drawContacts(canvas: Canvas, page: Page, top: number, { lab }: ReportDocument): number {
  const contacts = [lab.address, lab.phone && `Phone ${lab.phone}`].flatMap((part) => (part ? isolated(part) : []));
  const lines = contacts.length > 0 ? wrap(contacts.join(' · '), page.width, NOTE) : [];
  lines.forEach((line, index) => canvas.text(line, page.left, top + 4 + index * lineHeight(NOTE), NOTE));
  return top + lines.length * lineHeight(NOTE);
}

function warningsOf({ statusReason, attention, synthetic }: ReportDocument): string[] {
  const warning = statusReason && WARNINGS[statusReason.status];
  return [
    warning && `${warning.mark}: ${warning.meaning}`,
    attention && 'IMMEDIATE ATTENTION: see the note beside the conclusion.',
    synthetic && 'SYNTHETIC RECORDING: generated data that comes from no patient. Not for clinical use.',
  ].flatMap((line) => line || []);
}

function status({ signature, statusReason }: ReportDocument): string {
  if (statusReason)
    return `${WARNINGS[statusReason.status].mark} · ${signature ? `version ${signature.version}` : 'DRAFT, not signed'}`;
  if (!signature) return 'DRAFT · preliminary findings, not signed';
  return `${signature.amendmentReason ? 'AMENDED' : 'Final'} report · version ${signature.version}`;
}

/** Identity is never shortened: a long name takes more lines. */
function drawPatient(canvas: Canvas, page: Page, top: number, report: ReportDocument, clock: Clock): number {
  const { firstName, lastName, mrn, dateOfBirth, sex } = report.patient;
  const name = [lastName, firstName].filter(Boolean).join(', ');
  const age = ageAtStudy(report, clock);
  const born =
    calendarDate(dateOfBirth) +
    (report.patient.dateOfBirthEstimated ? ', estimated' : '') +
    (age === undefined ? '' : ` (age ${age})`);
  const identifiers = `MRN: ${mrn} · Born: ${born} · Sex: ${capitalise(sex)}`;

  const width = page.width - 2 * PADDING;
  const nameStyle: TextStyle = { size: 11, bold: true };
  const oneLine = textWidth(name, nameStyle) + 16 + textWidth(identifiers, BODY) <= width;
  const lines = (text: string, style: TextStyle): [string, TextStyle][] =>
    wrap(text.replace(/\s+/g, ' '), width, style).map((line) => [line, style]);
  const rows = oneLine
    ? lines(name, nameStyle)
    : [...lines(name, { size: 9.5, bold: true }), ...lines(identifiers, BODY)];

  const height = rows.reduce((sum, [, style]) => sum + lineHeight(style), 5);
  canvas.fill({ x: page.left, y: top, width: page.width, height }, COLOUR.panel);
  let y = top + 3;
  for (const [line, style] of rows) {
    canvas.text(line, page.left + PADDING, y + style.size, style);
    y += lineHeight(style);
  }
  if (oneLine) canvas.text(identifiers, page.left + page.width - PADDING, top + 14, { ...BODY, align: 'right' });
  return top + height;
}

function ageAtStudy({ patient, details, recordingStartedAt }: ReportDocument, clock: Clock): number | undefined {
  const studied = recordingStartedAt ?? details.hookUpAt;
  if (!studied) return undefined;
  const day = clock.isoDate(Date.parse(studied));
  const beforeBirthday = day.slice(5) < patient.dateOfBirth.slice(5);
  const years = parseInt(day, 10) - parseInt(patient.dateOfBirth, 10) - Number(beforeBirthday);
  return years >= 0 ? years : undefined;
}

/** Drawn last, when the number of pages is known. */
export function drawFooters(canvas: Canvas, pages: readonly Page[], report: ReportDocument): void {
  pages.forEach(({ left, width, height }, index) => {
    canvas.pdf.switchToPage(index);
    if (report.statusReason)
      drawWatermark(canvas, WARNINGS[report.statusReason.status].mark, left + width / 2, height / 2);
    canvas.rule(left, height - 32, width);
    const source = `Procedure ${report.procedure.id} · Times in ${report.lab.timeZone} · BeatBox is not a certified medical device`;
    canvas.text(source, left, height - 22, { ...NOTE, size: 6.5 });
    canvas.text(`Page ${index + 1} of ${pages.length}`, left + width, height - 22, { size: 7.5, align: 'right' });
  });
}

function drawWatermark(canvas: Canvas, text: string, x: number, y: number): void {
  canvas.pdf
    .save()
    .rotate(-35, { origin: [x, y] })
    .fillOpacity(0.16);
  canvas.text(text, x, y + 25, { size: 68, bold: true, colour: COLOUR.alert, align: 'centre' });
  canvas.pdf.restore();
}
