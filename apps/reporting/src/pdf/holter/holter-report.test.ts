import { HolterFindings, type Strip } from '@beatbox/contracts';
import { pdfPageTexts } from '@beatbox/unit-testing';
import { describe, expect, it } from '@jest/globals';
import { renderReport } from '../render-report';
import type { ReportDocument } from '../report-document';
import { holterFindings, reportDocument, spikes } from '../report.fixtures';
import { crowdedReport, gravestReport, ODD_CRITERIA } from './holter.fixtures';

const pagesOf = async (report: ReportDocument) =>
  (await pdfPageTexts(await renderReport(report))).map((page) => page.replace(/\s+/g, ' '));

describe('a Holter summary', () => {
  it('states the criteria and the lab’s limits that its findings carry', async () => {
    const findings: HolterFindings = {
      ...holterFindings(1),
      criteria: ODD_CRITERIA,
      suggestions: ['long-pause', 'rate-below-limit'],
    };
    const [summary] = await pagesOf(reportDocument({ findings }));
    for (const part of [
      'Pause: 2.5 s or more',
      'under 55 bpm',
      'over 110 bpm, for 20 s or more',
      'Run: 4 or more',
      'at least 8 s',
      'limits are 35 and 160 bpm',
      'None lasting 20 s or more',
      'pause over 4 s; rate below the lab’s limit of 35 bpm',
    ]) {
      expect(summary).toContain(part);
    }
  });

  it('claims no criteria for findings that were stored without them', async () => {
    const findings = HolterFindings.parse({ ...holterFindings(1), suggestions: ['long-pause', 'rate-below-limit'] });
    const [summary] = await pagesOf(reportDocument({ findings }));
    expect(summary).toContain('pause over 3 s; rate below the lab’s limit.');
    expect(summary).not.toMatch(/or more|undefined/);
  });

  it.each(['AU', 'US'])(
    'keeps every finding, with the longest and fastest runs, on one page in %s',
    async (country) => {
      const [summary, next] = await pagesOf(crowdedReport(country));
      expect(summary.match(/3,400 beats at 188 bpm 4 beats at 240 bpm/g)).toHaveLength(2);
      expect(summary.match(/18 min 5 s 3,\d{3} 188/g)).toHaveLength(6);
      expect(summary).toMatch(/Missed pause.*Notable episodes.*otherwise the mean/);
      expect(next).toContain('Hour by hour');
    },
  );

  it('says what was not assessed, and never that none was found of what its analysis did not look for', async () => {
    const [summary] = await pagesOf(reportDocument({ findings: holterFindings(1) }));
    expect(summary).toMatch(
      /Not assessed by the analysis \(version 1\.0\): ST segment, AV block.*ventricular fibrillation/,
    );
    expect(summary).not.toMatch(/Ventricular fibrillation|Paced|Critical/);
  });

  it('has the critical findings, every figure and the first symptoms on its first page, and loses no symptom', async () => {
    const pages = await pagesOf(gravestReport('US'));
    for (const part of [
      'Critical: ventricular fibrillation or flutter; asystole;',
      'pause of 5 s or more',
      'Ventricular fibrillation 1 episode, 45 s in all',
      'Asystole or lead-off 3 episodes',
      'Sustained VT 4 episodes',
      'Ventricular: 5, 3 min 45 s in all',
      'Paced 4,321 beats, 4.3%',
      '(version 2.7): ST segment, AV block, QT interval, pacemaker function.',
      'Dizzy spell 1 (diary) Pause, ventricular run, AV block; 38 to 171 bpm',
    ]) {
      expect(pages[0]).toContain(part);
    }
    expect(pages.join(' ').match(/Dizzy spell/g)).toHaveLength(30);
  });

  it('prints no rate of 0 for a recording with no beats', async () => {
    const heartRate = { min: 0, mean: 0, max: 0, minAtSeconds: 0, maxAtSeconds: 0 };
    const [summary] = await pagesOf(reportDocument({ findings: { ...holterFindings(1), heartRate } }));
    expect(summary).not.toMatch(/\b0 ?bpm/);
    expect(summary).toMatch(/Mean rate.*–/);
  });

  it('moves the episodes on whole when a long conclusion takes their room', async () => {
    const [summary, next] = await pagesOf({ ...crowdedReport('US'), conclusion: 'A line.\n'.repeat(15) });
    expect(summary).toContain('Missed pause');
    expect(next).toMatch(/Notable episodes.*Hour by hour/);
  });
});

describe('a Holter strip', () => {
  it('says what its rate was taken over, or how many beats its run has', async () => {
    const tracing = { waveform: spikes(['II'], 7), beats: [] };
    const strips: Strip[] = [
      { ...tracing, kind: 'slowest', heartRate: 60, rateSpan: { fromSeconds: 0.5, toSeconds: 6.5, intervals: 6 } },
      { ...tracing, kind: 'ventricular-run', heartRate: 150, runBeats: 21, caption: 'Woke with palpitations' },
    ];
    const [, page] = await pagesOf(reportDocument({ findings: holterFindings(1), strips }));
    expect(page).toContain('60 bpm (6 intervals in 6.00 s)');
    expect(page).toContain('21 beats at 150 bpm');
    expect(page).toContain('Woke with palpitations');
  });
});
