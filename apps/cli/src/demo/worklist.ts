import type { ProcedureType } from '@beatbox/contracts';
import type { SyntheticEvent } from '@beatbox/signals';
import type { DemoClinic } from './clinic';
import { untilAnalysed } from './main-job';
import { generated } from './recordings';
import { say } from './steps';

interface Case {
  type: ProcedureType;
  reaches: 'enrolled' | 'recorded' | 'analysed';
  patient: [firstName: string, lastName: string, dateOfBirth: string, sex: 'female' | 'male'];
  indications: string;
  urgent?: boolean;
  events?: SyntheticEvent[];
}

const PAUSE: SyntheticEvent = { kind: 'pause', seconds: 200, durationSeconds: 4.2 };
const FIBRILLATION: SyntheticEvent = { kind: 'fibrillation', seconds: 240, durationSeconds: 180 };
/** Something to sort through in the reading room. */
const ECTOPY = Array.from({ length: 80 }, (_, i): SyntheticEvent => ({
  kind: i % 4 === 3 ? 'supraventricular' : 'ventricular',
  seconds: 14 + 44 * i,
}));

// prettier-ignore
const CASES: Case[] = [
  { type: 'holter', reaches: 'analysed', patient: ['Morgan', 'Fictional', '1944-08-02', 'male'], indications: 'Syncope', events: [PAUSE, ...ECTOPY] },
  { type: 'holter', reaches: 'analysed', patient: ['Zoé', 'Exemple', '1958-11-21', 'female'], indications: 'Irregular pulse', events: [FIBRILLATION] },
  { type: 'holter', reaches: 'recorded', patient: ['Sam', 'O’Placeholder', '1979-01-30', 'male'], indications: 'Palpitations' },
  { type: 'holter', reaches: 'enrolled', patient: ['Erika', 'Mustermann', '1964-08-12', 'female'], indications: 'Dizziness' },
  { type: 'ecg', reaches: 'recorded', patient: ['Jordan', 'Specimen', '1986-06-09', 'male'], indications: 'Chest pain', urgent: true },
  { type: 'abp', reaches: 'recorded', patient: ['Robin', 'Madeup', '1970-04-25', 'female'], indications: 'Raised clinic pressure' },
];

/** Leaves work at each stage, on synthetic recordings, for whoever logs in afterwards. */
export async function fillWorklist({ labId, staff }: DemoClinic): Promise<void> {
  const tech = staff['cardiac-tech'];
  for (const [index, { type, reaches, patient, indications, urgent, events = [] }] of CASES.entries()) {
    const [firstName, lastName, dateOfBirth, sex] = patient;
    const { id: patientId } = await tech.post('/patients', {
      body: { labId, mrn: `DEMO-${1001 + index}`, firstName, lastName, dateOfBirth, sex },
    });
    const device = await tech.post('/devices', {
      body: { labId, type, model: 'Demo Recorder', serialNumber: `DEMO-000${index + 2}` },
    });
    const { id } = await tech.post('/procedures', {
      body: {
        type,
        patientId,
        deviceId: device.id,
        indications,
        ...(type === 'holter' && { plannedDurationHours: 1 }),
      },
    });
    const path = { id };
    if (reaches !== 'enrolled') await tech.uploadRecording(id, generated(type, index + 2, 60, events));
    if (urgent) await tech.post('/procedures/{id}/mark-urgent', { path, body: { urgent } });
    if (reaches !== 'analysed') continue;
    await tech.post('/procedures/{id}/send-for-analysis', { path });
    await untilAnalysed(tech, id);
  }
  say('Cardiac Tech', `left ${CASES.length} more fictional patients on the worklist, with synthetic recordings`);
}
