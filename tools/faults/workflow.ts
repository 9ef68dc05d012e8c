import type { Procedure, ProcedureType } from '@beatbox/contracts';
import { syntheticAbp, syntheticEcg, syntheticHolter } from '@beatbox/signals';
import { type Api, form, type TestFile } from '@beatbox/testing';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Plan {
  /** Unique in a run, and the seed of the recording. */
  number: number;
  type: ProcedureType;
  /** Otherwise only the event of the signing can cause its PDF. */
  downloads: boolean;
  /** After the signing, which reissues the report. */
  correctsName: boolean;
}

/** What the API acknowledged of one workflow. */
export interface Receipt extends Plan {
  id: string;
  patientId: string;
  deviceId?: string;
  lastName: string;
  conclusion: string;
  files: TestFile[];
  pdf?: Buffer;
}

export interface Staff {
  labId: string;
  technician: Api;
  doctor: Api;
}

const ANALYSIS_LIMIT_MS = 300_000;

/** One patient, from registration to a signed report. */
export async function runWorkflow(plan: Plan, { labId, technician, doctor }: Staff): Promise<Receipt> {
  const { number, type } = plan;
  const create = async (path: string, body: object): Promise<string> =>
    (await technician.post<{ id: string }>(path, body)).id;
  let lastName = `Example ${number}`;
  const identity = { mrn: `MRN-${number}`, firstName: 'Pat', lastName, dateOfBirth: '1960-05-17', sex: 'female' };
  const patientId = await create('/patients', { labId, ...identity });
  const recorder = { labId, type, model: 'Recorder', serialNumber: `SN-${number}` };
  const deviceId = type === 'holter' ? await create('/devices', recorder) : undefined;
  const id = await create('/procedures', { type, patientId, deviceId });
  const path = `/procedures/${id}`;

  const files = recordingOf(plan);
  let procedure = await technician.post<Procedure>(`${path}/recording`, form(files));
  if (type === 'holter') {
    procedure = await technician.post(`${path}/send-for-analysis`);
    for (const end = Date.now() + ANALYSIS_LIMIT_MS; procedure.status === 'sent-for-analysis'; await sleep(300)) {
      if (Date.now() > end) throw new Error(`${id} is stuck in analysis`);
      procedure = await technician.get(path);
    }
  }
  const conclusion = `Conclusion ${number}.`;
  const { version } = await conclude(doctor, procedure, conclusion);
  await doctor.post(`${path}/confirm`, { version });
  const pdf = plan.downloads ? await doctor.get<Buffer>(`${path}/report.pdf`) : undefined;
  if (plan.correctsName) {
    lastName = `Corrected ${number}`;
    await technician.patch(`/patients/${patientId}`, { lastName, reason: 'Misspelt.' });
  }
  return { ...plan, id, patientId, deviceId, lastName, conclusion, files, pdf };
}

/** The history that a workflow must leave: each step once, in order. */
export function actionsOf({ type, correctsName }: Plan): string[] {
  const analysis = type === 'holter' ? ['send-for-analysis', 'centre-answered'] : [];
  return ['create', 'recording', ...analysis, 'edit-conclusion', 'confirm', ...(correctsName ? ['reissue'] : [])];
}

/** A PUT has no Idempotency-Key. If its first try was stored and not answered, the second finds its version stale. */
async function conclude(doctor: Api, { id, version }: Procedure, text: string): Promise<Procedure> {
  const { status, body } = await doctor.send<Procedure>('PUT', `/procedures/${id}/conclusion`, { text, version });
  const procedure = status === 409 ? await doctor.get<Procedure>(`/procedures/${id}`) : body;
  if (procedure.conclusion !== text) throw new Error(`A conclusion was answered ${status}: ${JSON.stringify(body)}`);
  return procedure;
}

function recordingOf({ type, number: seed }: Plan): TestFile[] {
  if (type === 'holter') return syntheticHolter({ seed, seconds: 30, leads: ['II', 'V1'] }).files;
  return type === 'ecg' ? syntheticEcg({ seed }).files : [syntheticAbp({ seed })];
}
