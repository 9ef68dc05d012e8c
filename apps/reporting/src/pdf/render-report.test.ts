import type { EcgFindings } from '@beatbox/contracts';
import { pdfPageTexts, pdfText } from '@beatbox/unit-testing';
import { degrees, PDFDocument } from '@cantoo/pdf-lib';
import { describe, expect, it } from '@jest/globals';
import { crc32, deflateSync } from 'node:zlib';
import { renderReport } from './render-report';
import type { ReportDocument } from './report-document';
import { ECG_FINDINGS, holterFindings, INVALID_ABP, LEADS, reportDocument, spikes } from './report.fixtures';

const render = (changes: Partial<ReportDocument> = {}) => renderReport(reportDocument(changes));
const textOf = async (changes: Partial<ReportDocument> = {}) => pdfText(await render(changes));
const named = (lastName: string, firstName = 'Pat') => ({
  patient: { ...reportDocument().patient, lastName, firstName },
});
const supplied = { type: 'supplied', summary: 'Rare ectopy.', beatCount: 99_000 } as const;

async function attachment(): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  const first = pdf.addPage([595, 842]);
  first.drawText('Outside analysis', { x: 50, y: 700 });
  const field = pdf.getForm().createTextField('comment');
  field.setText('Typed into a form');
  field.addToPage(first, { x: 50, y: 600 });
  pdf.addPage([595, 842]).setRotation(degrees(90));
  return pdf.save();
}

function png(pixels = deflateSync(Buffer.from([0, 200, 0, 0, 255]))): Buffer {
  const chunk = (type: string, data: Buffer) => {
    const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    whole.writeUInt32BE(data.length);
    whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
    return whole;
  };
  const header = chunk('IHDR', Buffer.from([0, 0, 0, 1, 0, 0, 0, 1, 8, 6, 0, 0, 0]));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    header,
    chunk('IDAT', pixels),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

describe('every report', () => {
  it('carries the patient, the page number and the draft and synthetic marks on each page, attached ones too', async () => {
    const pages = await pdfPageTexts(
      await render({ findings: supplied, attachment: await attachment(), signature: null, synthetic: true }),
    );
    expect(pages).toHaveLength(3);
    pages.forEach((page, index) => {
      for (const mark of ['Sample, Pat', 'MRN-0042', '17 Mar 1958 (age 67)', 'DRAFT', 'preliminary', 'SYNTHETIC']) {
        expect(page).toContain(mark);
      }
      expect(page).toContain(`Page ${index + 1} of 3`);
    });
    expect(pages[0]).toContain('Rare ectopy.');
    expect(pages[0]).toContain('Not assessed, unless the supplied analysis says so: ST segment, AV block');
    expect(pages[1]).toContain('Outside analysis');
    expect(pages[1]).toContain('Typed into a form');
  });

  it('names its signer in the lab’s time, and drops the marks, once signed', async () => {
    const text = await textOf();
    expect(text).toContain('signed by Dr Signer, 18 Mar 2026 14:30');
    expect(text).not.toMatch(/draft|preliminary|synthetic|amended/i);
  });

  it('shows both doctors, the version and the reason for an amendment', async () => {
    const signature = {
      ...reportDocument().signature!,
      onBehalfOfName: 'Dr Away',
      version: 2,
      amendmentReason: 'Missed pause',
    };
    const text = await textOf({ signature });
    expect(text).toContain('Dr Signer on behalf of Dr Away');
    expect(text).toContain('AMENDED report · version 2');
    expect(text).toContain('Missed pause');
  });

  it('gives the same bytes for the same input, whatever was rendered in between', async () => {
    const input = {
      ...named('山田'),
      findings: supplied,
      attachment: await attachment(),
      logo: png(),
      signature: null,
    };
    const first = await render(input);
    await render(named('Ωmega 田中 ليلى'));
    expect(Buffer.compare(await render(input), first)).toBe(0);
  });

  it.each([
    'Nguyễn Thị Hường',
    'Παπαδόπουλος',
    'Достоевский',
    'O’Connor-Łęcka',
    '张伟',
    '陳淑芬',
    '髙橋さくら',
    '김민준',
    'عبد العزيز',
    'لانا',
    'כהן לוי',
    'สมศักดิ์',
    'द्विवेदी',
    'রবীন্দ্রনাথ',
    'கோபால்',
    'ស្រីពេជ្រ',
    'გიორგი',
    'ተስፋዬ',
    'QTc ⩾ 500 ✓',
    '(a) \\ <b>',
  ])('prints the name %s', async (name) => {
    const text = await textOf({ ...named(name.normalize('NFD')), findings: supplied });
    expect(text.replaceAll(' ', '')).toContain(name.replaceAll(' ', ''));
  });

  it('shows a character that no font has as a visible gap', async () => {
    expect(await textOf({ ...named('AᚠB'), findings: supplied })).toContain('A\uFFFDB');
  });

  it('loses nothing of the longest name and conclusion', async () => {
    const words = Array.from({ length: 1400 }, (_, index) => `w${index}x`);
    const name = named('W'.repeat(100), 'M'.repeat(100));
    const text = await textOf({ ...name, findings: supplied, conclusion: `${words.join(' ')}\n${'§'.repeat(1000)}` });
    expect(text.match(/w\d+x/g)).toEqual(words);
    expect(text.match(/§/g)).toHaveLength(1000);
    expect(text.replaceAll(' ', '')).toContain(`${name.patient.lastName},${name.patient.firstName}`);
    expect(text).toContain('Dr Signer');
  });

  it.each([
    ['AU', 595, 842],
    ['US', 612, 792],
  ])('uses the paper of a lab in %s', async (country, width, height) => {
    const pdf = await PDFDocument.load(await render({ lab: { ...reportDocument().lab, country }, findings: supplied }));
    expect([pdf.getPage(0).getWidth(), pdf.getPage(0).getHeight()].map(Math.round)).toEqual([width, height]);
  });

  it('shows a logo, and goes without one that can’t be decoded', async () => {
    const plain = await render({ findings: supplied });
    expect(Buffer.from(await render({ findings: supplied, logo: png() })).includes('/Subtype /Image')).toBe(true);
    for (const logo of [
      png(Buffer.from('not pixels')),
      png().subarray(0, 45),
      Buffer.from('ffd8ffe0', 'hex'),
      Buffer.from('GIF89a'),
    ]) {
      expect(Buffer.compare(await render({ findings: supplied, logo }), plain)).toBe(0);
    }
  });
});

describe('a Holter report', () => {
  it('has the findings, trend and conclusion on its first page, and hours and strips after', async () => {
    const beats = [0.5, 1.5, 4.92].map((seconds) => ({ seconds, class: 'N' as const }));
    const strips = [{ kind: 'pause' as const, heartRate: null, waveform: spikes(['II'], 12), beats }];
    const [summary, ...rest] = await pdfPageTexts(await render({ strips }));
    for (const part of ['101,234', '17 Mar 03:00:05', 'longest 3.42 s', '<0.1%', 'Heart rate trend', 'Sinus rhythm']) {
      expect(summary).toContain(part);
    }
    expect(rest.join()).toContain('16 Mar 09:00 4,000');
    expect(rest.join()).toMatch(/Pause ?· 3\.42 s/);
    expect(rest.join()).toContain('12.5 mm/s, 10 mm/mV');
  });

  it('never gives a burden of 0% for beats that were found', async () => {
    const ventricular = { beats: 7, couplets: 0, runs: 0, burdenPercent: 0 };
    expect(await textOf({ findings: { ...holterFindings(24), ventricular } })).toContain('Ventricular 7 <0.1%');
  });

  it('lists every hour of fourteen days', async () => {
    const text = await textOf({ findings: holterFindings(336) });
    expect(new Set(text.match(/\d\d:00 4,\d{3}/g)).size).toBe(336);
  });

  it('follows the lab’s clock through the end of daylight saving', async () => {
    const text = await textOf({ recordingStartedAt: '2026-04-04T14:00:00Z' });
    expect(text.match(/5 Apr 0[1-3]:00(?= 4,)/g)).toEqual(['5 Apr 01:00', '5 Apr 02:00', '5 Apr 02:00', '5 Apr 03:00']);
  });

  it('gives elapsed times when the start is unknown', async () => {
    expect(await textOf({ recordingStartedAt: null, details: {} })).toContain('+18:00:05');
  });
});

describe('an ECG report', () => {
  it('fits twelve leads, our values, the cart’s and the conclusion on one page', async () => {
    const pages = await pdfPageTexts(await render({ findings: ECG_FINDINGS, waveform: spikes(LEADS, 10) }));
    expect(pages).toHaveLength(1);
    for (const part of ['I aVR V1 V4', 'PR –', 'QRS 94 ms', 'own value: 98 ms', 'Bazett', 'leads: III', 'Dr Signer']) {
      expect(pages[0]).toContain(part);
    }
  });

  it('prints the statements, the cart’s, and what was not assessed, on the same page', async () => {
    const findings: EcgFindings = {
      ...ECG_FINDINGS,
      measured: { ...ECG_FINDINGS.measured!, qtcFridericiaMs: 404 },
      statements: [{ code: '164889003', text: 'Atrial fibrillation' }],
      cartStatements: ['Abnormal ECG'],
      notAssessed: ['st-t', 'long-qt'],
      analysisVersion: '2.0',
      corrected: ['qtMs'],
    };
    const pages = await pdfPageTexts(await render({ findings, waveform: spikes(LEADS, 10) }));
    expect(pages).toHaveLength(1);
    for (const part of [
      'Statements: Atrial fibrillation',
      'unconfirmed: Abnormal ECG',
      '(version 2.0): ST and T changes, long QT.',
      '404 ms',
      'QT, edited',
    ]) {
      expect(pages[0]).toContain(part);
    }
  });

  it('names a lead that is missing', async () => {
    expect(await textOf({ findings: ECG_FINDINGS, waveform: spikes(LEADS.slice(0, 11), 10) })).toContain(
      'V6 not recorded',
    );
  });
});

describe('an ABP report', () => {
  it('says why a study is not valid, and lists every reading', async () => {
    const text = await textOf({ findings: INVALID_ABP });
    for (const part of ['not valid', 'Fewer than 7 night', '141/83', '16 Mar 09:00 153 89 72', '16 Mar 23:00 Failed']) {
      expect(text).toContain(part);
    }
    expect(text).toContain('Validity Not valid. Fewer than 7 night readings.');
    expect(text).toContain('Attempts 2 of 3 succeeded');
  });

  it('gives the reason for an excluded reading, and the sleep times', async () => {
    const readings = INVALID_ABP.readings.with(0, { ...INVALID_ABP.readings[0], excludedBecause: 'Cuff slipped' });
    const text = await textOf({
      findings: { ...INVALID_ABP, readings, sleepTimes: { sleep: '23:15', wake: '07:00' } },
    });
    for (const part of ['16 Mar 09:00 Excluded', 'Excluded 153/89 at 16 Mar 09:00: Cuff slipped', '23:15 to 07:00']) {
      expect(text).toContain(part);
    }
  });

  it('never rounds a mean up to a threshold that it is below', async () => {
    const day = { ...INVALID_ABP.day, mean: { systolic: 129.6, diastolic: 70, heartRate: 70 }, aboveThreshold: false };
    expect(await textOf({ findings: { ...INVALID_ABP, day } })).toContain('129.6/70.0');
  });
});
