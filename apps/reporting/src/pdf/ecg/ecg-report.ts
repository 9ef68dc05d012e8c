import { ecgCaveat, type EcgFindings, type EcgMeasurements } from '@beatbox/contracts';
import { keyFigures } from '../layout/blocks';
import { isolated } from '../layout/direction';
import { figure } from '../layout/format';
import { BODY, LABEL, NOTE } from '../layout/style';
import { type Context, drawConclusion, drawDetails, findingsHeading } from '../sections';
import { drawTracing } from './tracing';

const MEASURES: [key: keyof EcgMeasurements, label: string, unit: string][] = [
  ['heartRate', 'Rate', ' bpm'],
  ['prMs', 'PR', ' ms'],
  ['qrsMs', 'QRS', ' ms'],
  ['qtMs', 'QT', ' ms'],
  ['qtcMs', 'QTc (Bazett)', ' ms'],
  ['qtcFridericiaMs', 'QTc (Fridericia)', ' ms'],
  ['axisDegrees', 'QRS axis', '°'],
];

export function drawEcgReport(context: Context, findings: EcgFindings): void {
  const { sheet, report } = context;
  if (report.waveform?.leads.length) {
    // The tracing comes before anything of unknown length, so that it is always on the first page.
    sheet.newPage('landscape');
    drawMeasurements(context, findings);
    drawTracing(sheet, report.waveform, findings);
    drawStatements(context, findings);
    drawDetails(context, 4);
  } else {
    sheet.newPage('portrait');
    drawDetails(context);
    findingsHeading(context);
    drawMeasurements(context, findings);
    drawStatements(context, findings);
    if (report.attachment)
      sheet.paragraph('The cart’s own PDF follows. It holds no samples for BeatBox to measure.', LABEL);
  }
  drawConclusion(context);
}

function drawMeasurements({ sheet }: Context, { measured, cart, corrected }: EcgFindings): void {
  if (!measured && !cart) return;
  keyFigures(
    sheet,
    // Findings from before Fridericia's QTc was measured don't have it.
    MEASURES.filter(([key]) => key !== 'qtcFridericiaMs' || measured?.[key] !== undefined).map(([key, label, unit]) => {
      const value = measured?.[key] ?? null;
      const fromCart = cart?.[key] ?? null;
      return {
        label: corrected?.some((name) => name === key) ? `${label}, edited` : label,
        // A degree sign belongs to its number, and is set at the same size.
        ...(unit === '°' && value !== null ? { value: `${figure(value)}°` } : { value: figure(value), unit }),
        note:
          fromCart !== null ? `Cart’s own value: ${figure(fromCart)}${unit}` : value === null ? 'Not measurable' : '',
      };
    }),
  );
}

function drawStatements({ sheet, report }: Context, findings: EcgFindings): void {
  const { statements = [], cartStatements = [] } = findings;
  if (statements.length > 0) {
    const title = report.signature ? 'Statements' : 'Preliminary statements';
    sheet.paragraph(`${title}: ${statements.map(({ text }) => isolated(text)).join(' · ')}`, { ...BODY, bold: true });
  }
  if (cartStatements.length > 0)
    sheet.paragraph(`Cart’s own statements, unconfirmed: ${cartStatements.map(isolated).join(' · ')}`, NOTE);
  sheet.paragraph(ecgCaveat(findings), NOTE);
  sheet.y += 2;
}
