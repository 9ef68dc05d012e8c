import type { EcgFindings, ReportContent } from '@beatbox/contracts';
import { expect, it } from '@jest/globals';
import { type Result, resultMessage } from './result-message';

it('gives an ECG’s statements as coded observations, apart from the cart’s', () => {
  const findings: Partial<EcgFindings> = {
    type: 'ecg',
    statements: [
      { code: '164889003', text: 'Atrial fibrillation' },
      { code: null, text: 'S1|Q3' },
    ],
    cartStatements: ['Abnormal ECG'],
    notAssessed: ['st-t'],
    analysisVersion: '2.0',
  };
  const report = {
    type: 'ecg',
    unitPath: '/lab/',
    lab: { timeZone: 'UTC' },
    patient: { dateOfBirth: '1950-01-01' },
    details: {},
    signature: { version: 1, signer: { name: 'Dr Signer' } },
    findings,
  } as ReportContent;
  const message = resultMessage({ report, receiver: {} } as Result);
  expect(message).toContain('|CWE|ecg-statement^ECG statement^L|1|164889003^Atrial fibrillation^SCT|');
  expect(message).toContain('|CWE|ecg-statement^ECG statement^L|2|^S1\\F\\Q3|');
  expect(message).toContain('|TX|cart-statement^Unconfirmed statement of the cart^L|1|Abnormal ECG|');
  expect(message).toContain('|L|Not assessed by the analysis (version 2.0): ST and T changes.');
});
