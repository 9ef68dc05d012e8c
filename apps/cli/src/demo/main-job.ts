import { type BeatBox, isProblem, type Schemas } from '@beatbox/client';
import type { ProcedureType } from '@beatbox/contracts';
import { SetupError } from '@beatbox/platform';
import type { DemoClinic } from './clinic';
import { generated } from './recordings';
import { say, waitFor } from './steps';

/** Takes one recording from enrolment to its signed PDF, each step as the role that does it in a clinic. */
export async function mainJob({ labId, staff }: DemoClinic, type: ProcedureType, given: File[]): Promise<File> {
  const { 'cardiac-tech': tech, 'collection-staff': collector, doctor } = staff;

  const device = await tech.post('/devices', {
    body: { labId, type, model: 'Demo Recorder', serialNumber: 'DEMO-0001' },
  });
  say('Cardiac Tech', `registered the device ${device.serialNumber}`);

  const patient = await collector.post('/patients', {
    body: { labId, mrn: 'DEMO-1000', firstName: 'Alex', lastName: 'Sample', dateOfBirth: '1951-03-14', sex: 'female' },
  });
  const { id } = await collector.post('/procedures', {
    body: {
      type,
      patientId: patient.id,
      deviceId: device.id,
      plannedDurationHours: type === 'holter' ? 1 : undefined,
      indications: 'Palpitations',
      referringDoctor: 'Dr Example',
    },
  });
  const path = { id };
  say('Collection Staff', `created the fictional patient ${patient.firstName} ${patient.lastName}, and enrolled her`);

  const files = given.length > 0 ? given : generated(type, 1);
  await upload(collector, id, files);
  say(
    'Collection Staff',
    `uploaded ${files.map(({ name }) => name).join(', ')}${given.length > 0 ? '' : ' (a synthetic recording, from no patient)'}`,
  );

  if (type === 'holter') {
    await collector.post('/procedures/{id}/send-for-analysis', { path });
    say('Collection Staff', 'sent it for analysis');
    await untilAnalysed(doctor, id);
  }
  const worklist = await doctor.get('/procedures');
  say('Doctor', `found it on the worklist as ${worklist.items.find((row) => row.id === id)?.status}`);

  const report = await doctor.get('/procedures/{id}/report', { path });
  const summary = summarise(report.findings);
  say('Doctor', `read the findings: ${summary}`);
  const text = `${summary}.\nThis report is a demonstration, and no clinical opinion.`;
  const { version } = await doctor.put('/procedures/{id}/conclusion', {
    path,
    body: { text, version: report.version },
  });
  const { status } = await doctor.post('/procedures/{id}/confirm', { path, body: { version } });
  say('Doctor', `wrote a conclusion and confirmed it; the procedure is ${status}`);
  return doctor.download('/procedures/{id}/report.pdf', { path });
}

/** A real file names its own patient or recorder, never the demo's. */
async function upload(collector: BeatBox, id: string, files: File[]): Promise<void> {
  await collector.uploadRecording(id, files).catch((error: unknown) => {
    if (!isProblem(error, 'wrong-patient')) throw error;
    say('BeatBox', `asked for an override: ${error.message}`);
    return collector.uploadRecording(id, files, {
      fields: { overrideReason: 'A demonstration, with a fictional patient.' },
    });
  });
}

export async function untilAnalysed(person: BeatBox, id: string): Promise<void> {
  const { analysisFailure } = await waitFor('the analysis', 900, async () => {
    const procedure = await person.get('/procedures/{id}', { path: { id } });
    return procedure.status === 'sent-for-analysis' ? undefined : procedure;
  });
  if (analysisFailure) throw new SetupError(`The analysis failed: ${analysisFailure}`);
}

function summarise(findings: Schemas['Findings'] | null): string {
  if (findings?.type === 'holter') {
    const { min, mean, max } = findings.heartRate;
    return `${findings.beatCount} beats; heart rate minimum ${min}, mean ${mean}, maximum ${max} bpm`;
  }
  if (findings?.type === 'abp')
    return `${findings.attempts} readings; 24-hour mean ${findings.overall.mean?.systolic}/${findings.overall.mean?.diastolic} mmHg`;
  const measured = findings?.type === 'ecg' ? findings.measured : null;
  return measured
    ? `Heart rate ${measured.heartRate} bpm; QRS ${measured.qrsMs} ms; QTc ${measured.qtcMs} ms`
    : 'See the attached pages';
}
