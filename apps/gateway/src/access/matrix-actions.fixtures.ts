import type { Permission, Role, UnitLevel } from '@beatbox/access';
import type { Procedure, ProcedureStatus, ProcedureType } from '@beatbox/contracts';
import { type Clinic, eventually, form, pdfFile, Procedures, recordingFor, unique } from '@beatbox/testing';

/** A request that needs a permission, on a record that was made for it in the clinic's own lab. */
export interface Attempt {
  method: string;
  path: string;
  body?: unknown;
  /** For a change: a path whose reply differs once it is made. */
  watch?: string;
  /** For a route that answers 200 whatever it was allowed to do: what its reply holds when it did it. */
  proof?: string;
}

export interface Action {
  /** The unit at which the permission is needed. By default the lab. */
  at?: UnitLevel;
  prepare(): Attempt | Promise<Attempt>;
}

type Made = Record<'id', string>;
type Body = object | ((procedure: Procedure) => unknown);

const reason = { reason: 'To see who may.' };
const note = { note: 'To see who may.' };

/** The real action behind each permission. `spareLab` is a sibling of the clinic's lab in which nobody works. */
export function actionsIn(clinic: Clinic, spareLab: Made): Record<Permission, Action> {
  const { superuser, billingEntity, organisation, facility, lab } = clinic;
  const units = { 'billing-entity': billingEntity, organisation, facility, lab };
  const procedures = new Procedures(clinic);

  const read = (path: () => string | Promise<string>, at?: UnitLevel): Action => ({
    at,
    prepare: async () => ({ method: 'GET', path: await path() }),
  });

  const create = (path: string, bodyFor: (name: string) => object, at?: UnitLevel): Action => ({
    at,
    prepare: (name = unique('new')) => ({ method: 'POST', path, body: bodyFor(name), watch: `${path}?q=${name}` }),
  });

  const createUnit = (path: string, at: UnitLevel, fields: object = {}): Action =>
    create(path, (name) => ({ name, country: 'AU', parentId: units[at].id, ...fields }), at);

  const invitation = (name: string, ...unitIds: string[]): object => ({
    email: `${name}@clinic.test`,
    firstName: 'New',
    lastName: 'Colleague',
    roles: unitIds.map((unitId) => ({ role: 'viewer', unitId })),
  });

  const invite = async (...unitIds: string[]): Promise<string> =>
    `/users/${(await superuser.post<Made>('/users', invitation(unique('new'), ...unitIds))).id}`;

  const onUser = (method: string, rest: string, body?: object, unitIds = [lab.id]): Action => ({
    prepare: () => invite(...unitIds).then((watch) => ({ method, path: watch + rest, body, watch })),
  });

  const assign = (role: Role, at: UnitLevel): Action => ({
    ...onUser('PUT', `/roles/${role}/${units[at].id}`, undefined, [units[at].id]),
    at,
  });

  const on = (type: ProcedureType, status: ProcedureStatus, address: string, body: Body = {}): Action => ({
    async prepare() {
      const procedure = await procedures.at(type, status);
      const [method, template] = address.split(' ');
      return {
        method,
        path: template.replace('{id}', procedure.id).replace('{patientId}', procedure.patientId),
        body: typeof body === 'function' ? ((await body(procedure)) as unknown) : body,
        watch: `/procedures/${procedure.id}`,
      };
    },
  });

  const post = (type: ProcedureType, status: ProcedureStatus, action: string, body?: Body): Action =>
    on(type, status, `POST /procedures/{id}/${action}`, body);

  const inBulk = (status: ProcedureStatus, action: string, fields: object = {}): Action => {
    const one = on('holter', status, `POST /procedures/${action}`, ({ id }) => ({ ids: [id], ...fields }));
    return { prepare: async () => ({ ...(await one.prepare()), proof: '"ok":true' }) };
  };

  const view = (type: ProcedureType, status: ProcedureStatus, rest = ''): Action =>
    read(async () => `/procedures/${(await procedures.at(type, status)).id}${rest}`);

  const enrol = (type: ProcedureType): Action => ({
    async prepare() {
      const [patientId, deviceId] = await Promise.all([procedures.patient(), procedures.device({ type })]);
      const body = { type, patientId, deviceId };
      return { method: 'POST', path: '/procedures', body, watch: `/patients/${patientId}/procedures` };
    },
  });

  const attach = async (): Promise<Attempt> => {
    const path = `/procedures/${(await procedures.enrol('abp')).id}/documents`;
    return { method: 'POST', path, body: form([await pdfFile()]), watch: path };
  };

  const attached = async (): Promise<{ path: string; watch: string }> => {
    const { path, body } = await attach();
    return { path: `${path}/${(await superuser.post<Made>(path, body)).id}`, watch: path };
  };

  const asSeen = ({ version }: Procedure): object => ({ version });
  const patient = { labId: lab.id, firstName: 'Pat', lastName: 'Example', dateOfBirth: '1960-05-17', sex: 'other' };

  // prettier-ignore
  return {
    'create-edit-billing-entity:businessunit': create('/billing-entities', (name) => ({ name, country: 'AU' })),
    'create-edit-processing-centre:businessunit': create('/processing-centres', (name) => ({ name })),
    'create-edit-organisation:businessunit': createUnit('/organisations', 'billing-entity'),
    'create-edit-facility:businessunit': createUnit('/facilities', 'organisation'),
    'create-edit-lab:businessunit': createUnit('/labs', 'facility', { timeZone: 'UTC' }),
    'view-billing-entity:businessunit': read(() => `/billing-entities/${billingEntity.id}`, 'billing-entity'),
    'view-organisation:businessunit': read(() => `/organisations/${organisation.id}`, 'organisation'),
    'view-facility:businessunit': read(() => `/facilities/${facility.id}`, 'facility'),
    'view-lab:businessunit': read(() => `/labs/${lab.id}`),
    'create-edit-devices:businessunit': create('/devices', (serialNumber) => ({ labId: lab.id, type: 'holter', model: 'Recorder', serialNumber })),
    'view-devices:businessunit': read(async () => `/devices/${await procedures.device()}`),

    'assign-billing-level-admin-role:user': assign('billing-entity-admin', 'billing-entity'),
    'assign-org-level-admin-role:user': assign('organisation-admin', 'organisation'),
    'assign-fac-level-admin-role:user': assign('facility-admin', 'facility'),
    'assign-lab-level-admin-role:user': assign('lab-admin', 'lab'),
    'assign-non-admin-role:user': assign('doctor', 'lab'),
    'assign-lab-access:user': onUser('DELETE', `/access/${lab.id}`, undefined, [lab.id, spareLab.id]),
    'assign-permission:user': onUser('PUT', `/permissions/create:patient/${lab.id}`, { effect: 'grant' }),
    'create:user': create('/users', (name) => invitation(name, lab.id)),
    'delete:user': onUser('DELETE', ''),
    'edit:user': onUser('PATCH', '', { title: 'Dr' }),
    'view:user': read(() => invite(lab.id)),

    'create:patient': create('/patients', (mrn) => ({ ...patient, mrn })),
    'edit:patient': { prepare: () => procedures.patient().then((id) => ({ method: 'PATCH', path: `/patients/${id}`, body: { heightCm: 170 }, watch: `/patients/${id}` })) },
    'export:patient': read(async () => `/patients/${await procedures.patient()}/export`),
    'merge:patient': { prepare: () => Promise.all([procedures.patient(), procedures.patient()]).then(([id, duplicateId]) => ({ method: 'POST', path: `/patients/${id}/merge`, body: { ...reason, duplicateId }, watch: `/patients/${duplicateId}` })) },
    'reject:patient': on('abp', 'enrolled', 'POST /patients/{patientId}/procedures/{id}/reject', reason),
    'view:patient': read(async () => `/patients/${await procedures.patient()}`),

    'acknowledge:procedure': post('abp', 'repeat-requested', 'acknowledge'),
    'bulk-reject:procedure': inBulk('enrolled', 'bulk-reject', reason),
    'bulk-send-holter:procedure': inBulk('data-received', 'bulk-send'),
    'cancel-repeat:procedure': post('abp', 'repeat-requested', 'cancel-repeat'),
    'create:procedure': enrol('ecg'),
    'delete-supporting-documents:procedure': { prepare: async () => ({ method: 'DELETE', ...(await attached()) }) },
    'download-raw-data-holter:procedure': read(() => procedures.at('holter', 'data-received').then(({ id, recording }) => `/procedures/${id}/raw-data/${recording?.files[0].id}`)),
    'download-report:procedure': view('abp', 'finalised', '/report.pdf'),
    'download-supporting-document:procedure': read(async () => (await attached()).path),
    'edit:procedure': on('abp', 'enrolled', 'PATCH /procedures/{id}', { pacemaker: true }),
    'enrol-on-device-holter:procedure': enrol('holter'),
    'get-data-holter:procedure': post('holter', 'enrolled', 'recording', () => form(recordingFor('holter'))),
    'mark-as-urgent:procedure': post('abp', 'enrolled', 'mark-urgent'),
    'reject:procedure': post('abp', 'enrolled', 'reject', reason),
    'repeat:procedure': post('abp', 'unreviewed', 'repeat', reason),
    'resend-holter:procedure': post('holter', 'sent-for-analysis', 'resend'),
    'revise:procedure': post('abp', 'finalised', 'revise', reason),
    'send-for-analysis-holter:procedure': post('holter', 'data-received', 'send-for-analysis'),
    'submit-analysis:procedure': post('holter', 'data-received', 'analysis', async () => form([await pdfFile()])),
    'unreject:procedure': post('abp', 'rejected', 'unreject'),
    'upload-supporting-document:procedure': { prepare: attach },
    'view-holter:procedure': view('holter', 'enrolled'),
    'view-ecg:procedure': view('ecg', 'enrolled'),
    'view-abp:procedure': view('abp', 'enrolled'),

    'confirm-abp:reportpage': post('abp', 'unreviewed', 'confirm', asSeen),
    'confirm-ecg:reportpage': post('ecg', 'unreviewed', 'confirm', asSeen),
    'confirm-holter:reportpage': post('holter', 'analysed', 'confirm', asSeen),
    'confirm-on-behalf:reportpage': post('holter', 'analysed', 'confirm', async ({ version }) => ({ version, onBehalfOf: (await clinic.as('doctor')).id })),
    'edit-conclusion:reportpage': on('abp', 'unreviewed', 'PUT /procedures/{id}/conclusion', ({ version }) => ({ text: 'Normal.', version })),
    'mark-as-urgent:reportpage': post('abp', 'enrolled', 'mark-urgent-from-report'),
    'mark-as-immediate-attention:reportpage': post('abp', 'unreviewed', 'mark-immediate-attention', note),
    'request-review:reportpage': post('abp', 'unreviewed', 'request-review', note),
    'review-completed:reportpage': post('abp', 'sent-for-review', 'complete-review'),
    'view-reporting-holter:reportpage': view('holter', 'analysed', '/report'),
    'view-reporting-ecg:reportpage': view('ecg', 'unreviewed', '/report'),
    'view-reporting-abp:reportpage': view('abp', 'unreviewed', '/report'),

    'manage-security:businessunit': {
      at: 'billing-entity',
      prepare: () => ({ method: 'PATCH', path: `/billing-entities/${billingEntity.id}`, body: { requireTotp: false } }),
    },
    'manage:integration': {
      prepare: () => ({ method: 'POST', path: '/service-accounts', body: { name: unique('Robot'), unitId: lab.id, roles: [] }, watch: `/service-accounts?within=${lab.id}` }),
    },
    'view:audit': {
      async prepare() {
        const id = await procedures.patient();
        const path = `/audit?patientId=${id}`;
        await eventually(async () => {
          if (!JSON.stringify(await superuser.get(path)).includes(id)) throw new Error('It is not in the trail yet');
        });
        return { method: 'GET', path, proof: '"patients.create"' };
      },
    },
  };
}
