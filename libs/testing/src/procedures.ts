import type { Procedure, ProcedureStatus, ProcedureType } from '@beatbox/contracts';
import { syntheticAbp, syntheticEcg, syntheticHolter, type SyntheticHolterOptions } from '@beatbox/signals';
import { randomInt } from 'node:crypto';
import { form, type TestFile } from './api';
import { type Clinic, unique } from './clinic';
import { eventually } from './eventually';

/** The statuses that each type can reach. */
export const STATUSES_OF: Record<ProcedureType, ProcedureStatus[]> = (() => {
  const later = [
    'sent-for-review',
    'reviewed',
    'finalised',
    'repeat-requested',
    'repeat-received',
    'rejected',
    'retracted',
  ] as const;
  return {
    holter: ['enrolled', 'data-received', 'sent-for-analysis', 'analysis-failed', 'analysed', ...later],
    ecg: ['enrolled', 'unreviewed', ...later],
    abp: ['enrolled', 'unreviewed', ...later],
  };
})();

/** A short generated recording, different each time so that the wrong-patient guard lets it pass. */
export function recordingFor(type: ProcedureType, holter: Partial<SyntheticHolterOptions> = {}): TestFile[] {
  const seed = randomInt(2 ** 31);
  if (type === 'holter') return syntheticHolter({ seed, seconds: 30, leads: ['II', 'V1'], ...holter }).files;
  return type === 'ecg' ? syntheticEcg({ seed }).files : [syntheticAbp({ seed })];
}

export const ecgFiles = (values: Parameters<typeof syntheticEcg>[0]): TestFile[] => syntheticEcg(values).files;

export async function pdfFile(text: string = unique('Page'), name = 'report.pdf'): Promise<TestFile> {
  const { PDFDocument } = await import('@cantoo/pdf-lib');
  const document = await PDFDocument.create();
  document.addPage().drawText(text, { x: 50, y: 700 });
  return { name, bytes: await document.save() };
}

/** The body of `POST /procedures`, less what the builder makes up. A new patient goes in `labId`, and has `patient`'s fields. */
export type Enrolment = { labId?: string; patient?: object; patientId?: string } & Record<string, unknown>;

/** Makes procedures through the API. The Superuser does all but sign, which the clinic's Doctor does. */
export class Procedures {
  private silentCentre?: Promise<{ id: string }>;
  private lastSend: Promise<unknown> = Promise.resolve();

  constructor(readonly clinic: Clinic) {}

  async patient(fields: object = {}): Promise<string> {
    const usual = { firstName: 'Pat', lastName: 'Example', dateOfBirth: '1960-05-17', sex: 'female' };
    const patient = { labId: this.clinic.lab.id, mrn: unique('MRN'), ...usual, ...fields };
    return (await this.clinic.superuser.post<{ id: string }>('/patients', patient)).id;
  }

  async device(fields: object = {}): Promise<string> {
    const device = {
      labId: this.clinic.lab.id,
      type: 'holter',
      model: 'Recorder',
      serialNumber: unique('SN'),
      ...fields,
    };
    return (await this.clinic.superuser.post<{ id: string }>('/devices', device)).id;
  }

  async enrol(
    type: ProcedureType,
    { labId = this.clinic.lab.id, patient, ...fields }: Enrolment = {},
  ): Promise<Procedure> {
    const patientId = fields.patientId ?? (await this.patient({ labId, ...patient }));
    const deviceId = fields['deviceId'] ?? (type === 'holter' ? await this.device({ labId }) : undefined);
    return this.clinic.superuser.post('/procedures', { ...fields, type, patientId, deviceId });
  }

  /** A new procedure in this status. One that is reportable has a conclusion, and a rejected one had its recording. */
  async at(type: ProcedureType, status: ProcedureStatus, enrolment: Enrolment = {}): Promise<Procedure> {
    if (!STATUSES_OF[type].includes(status)) throw new RangeError(`No ${type} procedure is ever ${status}`);
    const from = (earlier: ProcedureStatus): Promise<Procedure> => this.at(type, earlier, enrolment);
    const recorded = type === 'holter' ? 'data-received' : 'unreviewed';
    const reportable = type === 'holter' ? 'analysed' : 'unreviewed';
    switch (status) {
      case 'enrolled':
        return this.enrol(type, enrolment);
      case 'data-received':
        return this.upload(await from('enrolled'));
      case 'unreviewed':
        return this.conclude(await this.upload(await from('enrolled')));
      case 'sent-for-analysis':
        return this.sendUnanswered(await from('data-received'));
      case 'analysis-failed': {
        const beatless = recordingFor(type, { events: [{ kind: 'lead-off', seconds: 0.2, durationSeconds: 30 }] });
        return this.analyse(await this.upload(await from('enrolled'), beatless), status);
      }
      case 'analysed':
        return this.conclude(await this.analyse(await from('data-received')));
      case 'sent-for-review':
        return this.act(await from(reportable), 'request-review', { note: 'A second look, please.' });
      case 'reviewed':
        return (await this.clinic.as('doctor')).post(
          `/procedures/${(await from('sent-for-review')).id}/complete-review`,
        );
      case 'finalised':
        return this.confirm(await from(reportable));
      case 'repeat-requested':
        return this.act(await from(recorded), 'repeat', { reason: 'A lead came off.' });
      case 'repeat-received': {
        const { id, labId, patientId } = await from('repeat-requested');
        await this.upload(await this.enrol(type, { labId, patientId, repeatOf: id }));
        return this.read({ id });
      }
      case 'retracted':
        return (await this.clinic.as('doctor')).post(`/procedures/${(await from('finalised')).id}/retract`, {
          reason: 'The wrong patient.',
        });
      case 'rejected':
        return this.act(await from(recorded), 'reject', { reason: 'Enrolled by mistake.' });
    }
  }

  read({ id }: { id: string }): Promise<Procedure> {
    return this.clinic.superuser.get(`/procedures/${id}`);
  }

  act({ id }: Procedure, action: string, body?: object): Promise<Procedure> {
    return this.clinic.superuser.post(`/procedures/${id}/${action}`, body);
  }

  upload(procedure: Procedure, files: TestFile[] = recordingFor(procedure.type)): Promise<Procedure> {
    return this.act(procedure, 'recording', form(files));
  }

  conclude({ id, version }: Procedure, text = 'Within normal limits.'): Promise<Procedure> {
    return this.clinic.superuser.put(`/procedures/${id}/conclusion`, { text, version });
  }

  async confirm({ id, version }: Procedure): Promise<Procedure> {
    return (await this.clinic.as('doctor')).post(`/procedures/${id}/confirm`, { version });
  }

  /** Sends it, and waits for the centre's answer. */
  async analyse(procedure: Procedure, expected: ProcedureStatus = 'analysed'): Promise<Procedure> {
    await this.inTurn(() => this.act(procedure, 'send-for-analysis'));
    const answered = await this.until(procedure, ({ status }) => status !== 'sent-for-analysis');
    if (answered.status !== expected) throw new Error(`It is ${answered.status}: ${answered.analysisFailure}`);
    return answered;
  }

  until(procedure: Procedure, isReady: (now: Procedure) => boolean): Promise<Procedure> {
    return eventually(async () => {
      const now = await this.read(procedure);
      if (!isReady(now)) throw new Error(`The procedure is still ${now.status}, at version ${now.version}`);
      return now;
    });
  }

  /** For this one send, the lab uses an outside centre that never answers. */
  sendUnanswered(
    procedure: Procedure,
    action: 'send-for-analysis' | 'resend' = 'send-for-analysis',
  ): Promise<Procedure> {
    const { superuser, billingEntity } = this.clinic;
    const use = (processingCentreId: string | null): Promise<unknown> =>
      superuser.patch(`/labs/${procedure.labId}`, { processingCentreId });
    return this.inTurn(async () => {
      this.silentCentre ??= superuser.post('/processing-centres', {
        name: unique('Centre'),
        availableTo: [billingEntity.id],
      });
      await use((await this.silentCentre).id);
      return this.act(procedure, action).finally(() => use(null));
    });
  }

  private inTurn<T>(send: () => Promise<T>): Promise<T> {
    const sent = this.lastSend.then(send, send);
    this.lastSend = sent;
    return sent;
  }
}
