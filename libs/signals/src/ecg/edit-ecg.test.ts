import { ECG_CODES, type EcgEdit, type EcgFindings } from '@beatbox/contracts';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { syntheticEcg } from '../synthetic';
import { open } from './ecg.fixtures';
import { editEcg } from './edit-ecg';
import { measureEcg } from './measure-ecg';

let analysis: EcgFindings;
beforeAll(async () => {
  analysis = await measureEcg(await open(syntheticEcg({ seed: 1, heartRate: 50, prMs: 260 })));
});
const after = (...edits: EcgEdit[]) =>
  editEcg(analysis, edits).statements!.map(({ text, review }) => (review ? `${text}: ${review}` : text));

describe('editEcg', () => {
  it('derives the QTcs and the statements again from corrected measurements', () => {
    const before = structuredClone(analysis);
    expect(editEcg(analysis, [{ op: 'set-measurements', heartRate: 75, prMs: 180, qtMs: 400 }])).toMatchObject({
      measured: { heartRate: 75, prMs: 180, qrsMs: analysis.measured!.qrsMs, qtcMs: 447, qtcFridericiaMs: 431 },
      statements: [{ code: ECG_CODES.sinusRhythm }],
      corrected: ['heartRate', 'prMs', 'qtMs'],
    });
    expect(analysis).toEqual(before);
  });

  it('keeps what a person decided when the measurements change', () => {
    expect(
      after(
        { op: 'accept-statement', code: ECG_CODES.firstDegreeBlock },
        { op: 'remove-statement', code: ECG_CODES.sinusBradycardia },
        { op: 'add-statement', text: 'Poor R wave progression' },
        { op: 'set-measurements', heartRate: 45, prMs: 204 },
      ),
    ).toEqual(['First-degree AV block: accepted', 'Poor R wave progression: added']);
  });

  it('takes out the statements that an added one contradicts, and codes known words', () => {
    expect(editEcg(analysis, [{ op: 'add-statement', text: 'atrial fibrillation' }]).statements).toEqual([
      { code: '164889003', text: 'Atrial fibrillation', review: 'added' },
    ]);
  });

  it('corrects findings that were stored without statements, or without samples', () => {
    const stored: EcgFindings = {
      type: 'ecg',
      durationSeconds: null,
      leads: [],
      derivedLeads: [],
      measured: null,
      cart: null,
    };
    const edits: EcgEdit[] = [
      { op: 'set-measurements', heartRate: 60, qtMs: 520 },
      { op: 'add-statement', code: ECG_CODES.longQt },
    ];
    expect(editEcg(stored, edits)).toMatchObject({
      measured: { qtcMs: 520, prMs: null },
      statements: [{ text: 'Long QT interval' }],
    });
  });

  it.each<[EcgEdit, string]>([
    [{ op: 'set-measurements' }, 'at least one'],
    [{ op: 'set-measurements', qtMs: 150, qrsMs: 160 }, 'longer than QRS'],
    [{ op: 'set-measurements', qrsOnsetSeconds: 10 }, 'within the recording'],
    [{ op: 'remove-statement', code: ECG_CODES.pacing }, 'does not have'],
    [{ op: 'add-statement', code: ECG_CODES.sinusBradycardia }, 'already has'],
    [{ op: 'add-statement' }, 'either its code or its text'],
  ])('refuses %j, and names its place', (edit, message) => {
    expect(() => after({ op: 'add-statement', text: 'Fine' }, edit)).toThrow(
      expect.objectContaining({ index: 1, message: expect.stringContaining(message) }),
    );
  });
});
