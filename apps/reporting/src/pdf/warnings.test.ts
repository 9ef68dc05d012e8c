import { pdfPageTexts } from '@beatbox/unit-testing';
import { expect, it } from '@jest/globals';
import { renderReport } from './render-report';
import type { ReportDocument } from './report-document';
import { ECG_FINDINGS, LEADS, reportDocument, spikes } from './report.fixtures';

const ecg: Partial<ReportDocument> = {
  procedure: { id: 'ecg', type: 'ecg' },
  findings: ECG_FINDINGS,
  waveform: spikes(LEADS, 10),
};

it.each([
  ['Holter', {}, 'Heart rate trend'],
  ['resting ECG', ecg, 'Print at 100%'],
])('marks every page of a retracted %s, and keeps its first page whole', async (_, study, onFirstPage) => {
  const report = reportDocument(study);
  const bytes = await renderReport({
    ...report,
    lab: { ...report.lab, address: '1 Example St, Sydney NSW 2000', phone: '02 5550 1234' },
    synthetic: true,
    statusReason: { status: 'retracted', reason: 'The wrong patient.', by: null, at: '2026-03-20T01:00:00Z' },
    attention: { note: 'Ring the ward.', acknowledged: null },
    notices: [{ code: 'sex-differs', text: 'The sex in the file differs.' }],
  });
  const pages = await pdfPageTexts(bytes);
  for (const mark of ['RETRACTED: This report was issued in error', 'IMMEDIATE ATTENTION', 'Phone 02 5550 1234'])
    expect(pages.filter((page) => !page.includes(mark))).toEqual([]);
  expect(pages[0]).toContain(onFirstPage);
  for (const words of ['The wrong patient.', 'Ring the ward.', 'Notice: The sex in the file differs.'])
    expect(pages.join()).toContain(words);
});
