import type { EcgMeasurements, EcgStatementName } from '@beatbox/contracts';
import { ECG_CODES } from '@beatbox/contracts';
import { parse } from 'csv-parse/sync';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Labelled {
  database: 'chapman' | 'ptbxl' | 'ludb';
  /** The WFDB record, without its extension. */
  path: string;
  patient: string;
  labels: EcgStatementName[];
  /** Labelled with an incomplete block, which Chapman's code includes and the others' leave out. */
  incompleteRightBlock?: boolean;
  axisUnlabelled?: boolean;
  cart?: Partial<EcgMeasurements>;
}

type Row = Record<string, string>;
type Signs = Partial<Record<EcgStatementName, RegExp>>;

const CHAPMAN: Signs = {
  ...Object.fromEntries(Object.entries(ECG_CODES).map(([name, code]) => [name, new RegExp(`\\b${code}\\b`)])),
  firstDegreeBlock: /\b(270492004|164947007)\b/,
};
const PTBXL: Signs = {
  sinusRhythm: /'(SR|SARRH|SBRAD|STACH)'/,
  atrialFibrillation: /'AFIB'/,
  atrialFlutter: /'AFLT'/,
  pacing: /'PACE'/,
  firstDegreeBlock: /'(1AVB|LPR)'/,
  rightBundleBranchBlock: /'CRBBB'/,
  leftBundleBranchBlock: /'CLBBB'/,
  longQt: /'LNGQT'/,
  rightAxis: /RAD$/,
};
const LUDB: Signs = {
  sinusRhythm: /^(Irregular s|S)inus /m,
  atrialFibrillation: /Atrial fibrillation/,
  atrialFlutter: /Atrial flutter/,
  pacing: /pacing|Pacemaker presence/,
  firstDegreeBlock: /^I degree/m,
  rightBundleBranchBlock: /Complete right/,
  leftBundleBranchBlock: /Complete left/,
  rightAxis: /right axis/,
};

const labelsIn = (text: string, signs: Signs): EcgStatementName[] =>
  (Object.keys(signs) as EcgStatementName[]).filter((name) => signs[name]?.test(text));

/** The diagnosed ECGs in the folders chapman, ptbxl and ludb, where they are there. */
export function labelledEcgs(folder: string): Labelled[] {
  const rows = (file: string): Row[] =>
    existsSync(join(folder, file)) ? parse(readFileSync(join(folder, file)), { columns: true, bom: true }) : [];
  const all = [
    ...rows('chapman/cart_measurements.csv').map((row): Labelled => {
      const path = join(folder, 'chapman', row.record);
      const header = existsSync(`${path}.hea`) ? readFileSync(`${path}.hea`, 'latin1') : '';
      const cart = {
        heartRate: +row.VentricularRate,
        qrsMs: +row.QRSDuration,
        qtMs: +row.QTInterval,
        qtcMs: +row.QTCorrected,
        axisDegrees: +row.RAxis,
      };
      return {
        database: 'chapman',
        path,
        patient: row.record,
        labels: labelsIn(/Dx:.*/.exec(header)?.[0] ?? '', CHAPMAN),
        cart,
      };
    }),
    ...rows('ptbxl/ptbxl_database.csv').map((row): Labelled => ({
      database: 'ptbxl',
      path: join(folder, 'ptbxl', `${row.ecg_id.padStart(5, '0')}_hr`),
      patient: row.patient_id,
      labels: labelsIn(`${row.scp_codes} ${row.heart_axis}`, PTBXL),
      axisUnlabelled: !row.heart_axis,
      incompleteRightBlock: row.scp_codes.includes('IRBBB'),
    })),
    ...rows('ludb/ludb.csv').map((row): Labelled => {
      const text = Object.values(row).join('\n');
      const incompleteRightBlock = text.includes('Incomplete right');
      return {
        database: 'ludb',
        path: join(folder, 'ludb', row.ID),
        patient: row.ID,
        labels: labelsIn(text, LUDB),
        incompleteRightBlock,
      };
    }),
  ];
  return all.filter(({ path }) => existsSync(`${path}.hea`));
}
