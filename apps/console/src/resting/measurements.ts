import type { Schemas } from '@beatbox/client';
import type { Report } from '../report/report-query';

export interface EcgProps {
  report: Report;
  findings: Schemas['EcgFindings'];
}

export const MEASUREMENTS = [
  ['heartRate', 'Heart rate', 'bpm'],
  ['prMs', 'PR', 'ms'],
  ['qrsMs', 'QRS', 'ms'],
  ['qtMs', 'QT', 'ms'],
  ['qtcMs', 'QTc Bazett', 'ms'],
  ['qtcFridericiaMs', 'QTc Fridericia', 'ms'],
  ['axisDegrees', 'QRS axis', '°'],
] as const;
