import { SUPPLIED_CAVEAT, type SuppliedFindings, warningOf } from '@beatbox/contracts';
import { type Fact, facts, type KeyFigure, keyFigures } from './layout/blocks';
import { isolated } from './layout/direction';
import { type Clock, figure } from './layout/format';
import { HEADING_HEIGHT, type Sheet } from './layout/sheet';
import { BODY, COLOUR, LABEL, type TextStyle } from './layout/style';
import type { ReportDocument } from './report-document';

/** What every section draws from and on. */
export interface Context {
  sheet: Sheet;
  report: ReportDocument;
  clock: Clock;
}

type Paragraph = [text: string, style: TextStyle];

const SIGNATURE_GAP = 4;

export function drawDetails({ sheet, report, clock }: Context, columns = 2): void {
  const { details } = report;
  const when = (at?: string | null): string | undefined => (at ? clock.full(Date.parse(at)) : undefined);
  const list = (items?: string | readonly string[] | null): string => [items ?? []].flat().join('; ');
  const yesNo = (flag?: boolean | null): string | undefined => (flag == null ? undefined : flag ? 'Yes' : 'No');
  const all: [string, string | null | undefined][] = [
    ['Hook-up', when(details.hookUpAt)],
    ['Recording start', when(report.recordingStartedAt)],
    ['Uploaded', details.hookUpAt || report.recordingStartedAt ? undefined : when(report.uploadedAt)],
    ['Referred by', details.referringDoctor],
    ['Ordered by', details.orderingClinician],
    ['Indications', list(details.indications)],
    ['Reason', details.reason],
    ['Medications', list(details.medications)],
    ['Device', details.device],
    ['Pacemaker', yesNo(details.pacemaker)],
    ['Past stroke', yesNo(details.pastStroke)],
  ];
  const known = all.flatMap(([label, value]): Fact[] => (value?.trim() ? [[label, value.trim()]] : []));
  facts(sheet, known, columns);
}

export function findingsHeading({ sheet, report }: Context, keepWith = 40): void {
  sheet.heading(report.signature ? 'Findings' : 'Preliminary findings, for a doctor to confirm', keepWith);
}

export function drawConclusion(context: Context): void {
  const { sheet, report } = context;
  sheet.heading('Conclusion');
  for (const paragraph of [...alertsOf(context), conclusionOf(report)]) sheet.paragraph(...paragraph);
  sheet.y += SIGNATURE_GAP;
  for (const paragraph of [...editorsOf(context), ...signatureOf(context)]) sheet.paragraph(...paragraph);
}

/** The room that `drawConclusion` takes. */
export function conclusionHeight(context: Context): number {
  return [...alertsOf(context), conclusionOf(context.report), ...editorsOf(context), ...signatureOf(context)].reduce(
    (sum, paragraph) => sum + context.sheet.paragraphHeight(...paragraph),
    HEADING_HEIGHT + SIGNATURE_GAP,
  );
}

/** What a reader must know before they read the conclusion. */
function alertsOf({ report: { statusReason, attention, notices = [] }, clock }: Context): Paragraph[] {
  const byLine = (name: string, at: string): string => `${isolated(name)}, ${clock.full(Date.parse(at))}`;
  const lines: string[] = [];
  if (statusReason) {
    const { status, reason, by, at } = statusReason;
    lines.push(`${warningOf({ status, reason: isolated(reason) })} (${byLine(by?.name ?? 'BeatBox', at)})`);
  }
  if (attention) {
    const { note, acknowledged } = attention;
    const answer = acknowledged ? ` (referring doctor told: ${byLine(acknowledged.by, acknowledged.at)})` : '';
    lines.push(`Immediate attention: ${isolated(note)}${answer}`);
  }
  return [
    ...lines.map((line): Paragraph => [line, { ...BODY, bold: true, colour: COLOUR.alert }]),
    ...notices.map(({ text }): Paragraph => [`Notice: ${text}`, { ...LABEL, colour: COLOUR.alert }]),
  ];
}

function conclusionOf({ conclusion }: ReportDocument): Paragraph {
  return conclusion?.trim() ? [conclusion.trim(), { size: 9.5 }] : ['No conclusion has been written yet.', LABEL];
}

function editorsOf({ report: { editors = [] }, clock }: Context): Paragraph[] {
  const names = editors.map(({ name, lastAt }) => `${isolated(name)} (${clock.full(Date.parse(lastAt))})`);
  return names.length > 0 ? [[`Findings edited by ${names.join(', ')}`, BODY]] : [];
}

function signatureOf({ report: { signature }, clock }: Context): Paragraph[] {
  if (!signature) {
    return [
      ['Not signed. The findings are preliminary until a doctor confirms them.', { ...BODY, colour: COLOUR.alert }],
    ];
  }
  const { signerName, onBehalfOfName, signedAt, version, amendmentReason } = signature;
  const signers = [signerName, onBehalfOfName].flatMap((name) => (name ? isolated(name) : [])).join(' on behalf of ');
  const signed: Paragraph = [
    `Electronically signed by ${signers}, ${clock.full(Date.parse(signedAt))}`,
    { ...BODY, bold: true },
  ];
  if (!amendmentReason) return [signed];
  return [
    signed,
    [`Amended: version ${version} replaces all earlier versions. Reason: ${isolated(amendmentReason)}`, BODY],
  ];
}

/** Findings that a lab or an outside centre reported beside its own PDF. */
export function drawSuppliedReport(context: Context, { summary, beatCount, heartRate }: SuppliedFindings): void {
  const { sheet, report } = context;
  sheet.newPage('portrait');
  drawDetails(context);
  findingsHeading(context);
  const rate = (label: string, value: number): KeyFigure => ({ label, value: figure(value), unit: ' bpm' });
  const figures = [
    ...(heartRate
      ? [rate('Minimum rate', heartRate.min), rate('Mean rate', heartRate.mean), rate('Maximum rate', heartRate.max)]
      : []),
    ...(beatCount === undefined ? [] : [{ label: 'Beats', value: figure(beatCount) }]),
  ];
  if (figures.length > 0) keyFigures(sheet, figures);
  sheet.paragraph(summary);
  sheet.y += 3;
  sheet.paragraph(
    `As supplied by those who analysed the recording.${report.attachment ? ' Their report follows.' : ''}`,
    LABEL,
  );
  sheet.paragraph(SUPPLIED_CAVEAT, { ...LABEL, bold: true, colour: COLOUR.ink });
  drawConclusion(context);
}
