import type { Beat, HolterFindings, Page, Procedure } from '@beatbox/contracts';
import { pdfText, recordingFor } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  'a signed Holter with more pauses than its findings list can be edited, and keeps its other figures': async ({
    clinic,
    procedures,
  }) => {
    const files = recordingFor('holter', {
      seconds: 1000,
      events: [
        ...Array.from({ length: 60 }, (_, i) => ({
          kind: 'pause' as const,
          seconds: 20 + 12 * i,
          durationSeconds: 3.1 + i / 100,
        })),
        { kind: 'lead-off', seconds: 780, durationSeconds: 20 },
        { kind: 'fibrillation', seconds: 850, durationSeconds: 90 },
      ],
    });
    const analysed = await procedures.analyse(await procedures.upload(await procedures.enrol('holter'), files));
    const study = await procedures.confirm(await procedures.conclude(analysed));
    const doctor = await clinic.as('doctor');
    const path = `/procedures/${study.id}`;
    const findingsOf = async (): Promise<HolterFindings> =>
      (await doctor.get<{ findings: HolterFindings }>(`${path}/report`)).findings;
    const [first, { items: beats }] = [await findingsOf(), await doctor.get<Page<Beat>>(`${path}/beats`)];
    expect(first.pauses.count).toBeGreaterThan(50);

    return async () => {
      expect(await doctor.get(`${path}/holter-events?kind=pause`)).toMatchObject({ total: first.pauses.count });
      const { version } = await procedures.act(study, 'revise', { reason: 'One beat is ventricular.' });
      const edits = [{ op: 'relabel', seconds: [beats[5].seconds], class: 'V' }];
      const edited = await doctor.post<Procedure>(`${path}/edits`, { version, edits });
      const { pauses, atrialFibrillation, unreadablePercent, heartRate, beatCount, trend } = first;
      expect(await findingsOf()).toMatchObject({
        ...{ pauses, atrialFibrillation, unreadablePercent, heartRate, beatCount, trend },
        ventricular: { beats: first.ventricular.beats + 1 },
      });
      const undone = await doctor.post<Procedure>(`${path}/edits/undo`, { version: edited.version });
      expect(await findingsOf()).toEqual(first);

      await procedures.confirm(await doctor.post(`${path}/edits/redo`, { version: undone.version }));
      expect(await pdfText(await doctor.get(`${path}/report.pdf`))).toContain('Findings edited by');
      expect((await doctor.get<Page<Beat>>(`${path}/beats?version=1`)).items).toEqual(beats);
    };
  },
};
