import { ROLE_IDS, ROLES } from '@beatbox/access';
import type { CentreJob, InboxItem, Page, User } from '@beatbox/contracts';
import {
  Api,
  Clinic,
  eventually,
  form,
  pdfFile,
  Procedures,
  recordingFor,
  SingleSignOn,
  unique,
} from '@beatbox/testing';

type Made = Record<'id', string>;
type Ids = Record<string, string>;

export interface Tenant {
  /** A record of each kind, named by the part of a path that comes before its id, and a few more for `kindOf`. */
  ids: Ids;
  /** Holds every role. */
  staff: Api;
  centre: Api;
  directory: Api;
  superuser: Api;
}

export const TUS = {
  'tus-resumable': '1.0.0',
  'upload-length': '0',
  'upload-offset': '0',
  'upload-metadata': 'filename YQ==',
  'x-http-method-override': 'HEAD',
};

const mllpTo = ({ hostname, port }: URL): object => ({ host: hostname, port: Number(port), tls: false });

const heldMessage = ({ labs }: Ids): object => ({
  ...{ labId: labs, digest: '0'.repeat(64), kind: 'merge', reason: 'Why', subject: 'Who' },
  ...{ placerNumbers: [], patientIds: [], message: 'MSH' },
});

const scimUser = (): object => ({ userName: `${unique('new')}@clinic.test` });
const scimGroup = (): object => ({ displayName: unique('Group') });
const scimPatch = (): object => ({ Operations: [{ op: 'add', path: 'externalId', value: '1' }] });

/** A new kind of record goes here. Deliveries go to `receiver`, which is on loopback. */
export async function furnishedTenant(receiver: URL): Promise<Tenant> {
  const clinic = await Clinic.create();
  const { superuser, lab, billingEntity } = clinic;
  const procedures = new Procedures(clinic);
  const roles = ROLE_IDS.map((role) => ({
    role,
    unitId: ROLES[role].heldAt ? clinic.unitFor(role).id : billingEntity.id,
  }));
  const [staff, colleague] = await Promise.all([clinic.hire(...roles), clinic.hire('doctor')]);
  const make = async (path: string, body: object): Promise<string> => (await staff.post<Made>(path, body)).id;
  const first = (path: string): Promise<string> =>
    eventually(async () => (await staff.get<Page<Made>>(path)).items[0].id);

  const signed = await procedures.at('abp', 'finalised');
  const webhooks = await make('/webhooks', { unitId: lab.id, url: receiver.href });
  const [procedure, enrolled] = await Promise.all([procedures.at('holter', 'analysed'), procedures.enrol('holter')]);
  const upload = await staff.send('POST', `/procedures/${enrolled.id}/uploads`, undefined, TUS);

  const { id: centreId, centre } = await outsideCentre(clinic);
  const outsourcing = await clinic.addLab({ processingCentreId: centreId });
  const claimedJob = async (): Promise<string> => {
    await procedures.act(
      await procedures.at('holter', 'data-received', { labId: outsourcing.id }),
      'send-for-analysis',
    );
    return eventually(async () => (await centre.post<{ job: CentreJob }>('/jobs/claim')).job.id);
  };

  const sso = await SingleSignOn.setUp(clinic, staff);
  await sso.logIn(sso.provider.add({ email: colleague.email }));
  sso.provider.stop();
  const connect = (): Promise<Made & { token: string }> => staff.post('/directories', { unitId: billingEntity.id });
  const directory = new Api(staff.url, (await connect()).token);

  const waiting = await staff.post<InboxItem>('/inbox', form(recordingFor('ecg'), { labId: lab.id }));
  await superuser.put(`/billing-entities/${billingEntity.id}/approval-policy`, { required: true });
  const approval = async (): Promise<string> => {
    const body = { ...person, email: `${unique('new')}@clinic.test`, roles: [{ role: 'doctor', unitId: lab.id }] };
    return (await superuser.post<User>('/users', body)).awaitingApproval[0].approvalId;
  };
  const ids: Ids = {
    'billing-entities': billingEntity.id,
    organisations: clinic.organisation.id,
    facilities: clinic.facility.id,
    labs: lab.id,
    'processing-centres': centreId,
    users: colleague.id,
    roles: await make('/roles', { unitId: billingEntity.id, name: 'Nurse', copyOf: 'viewer' }),
    directories: (await connect()).id,
    Users: (await directory.post<Made>('/scim/v2/Users', scimUser())).id,
    Groups: (await directory.post<Made>('/scim/v2/Groups', scimGroup())).id,
    logins: await first('/me/logins'),
    'service-accounts': await make('/service-accounts', { name: 'Robot', unitId: lab.id, roles: [] }),
    agents: await make('/service-accounts', { name: 'Agent', unitId: lab.id, roles: [] }),
    approvals: await approval(),
    declined: await approval(),
    'identity-providers': sso.id,
    'group-mappings': await make('/group-mappings', { group: 'Nurses', role: 'viewer', unitId: lab.id }),
    patients: procedure.patientId,
    duplicates: await procedures.patient(),
    elsewhere: await procedures.patient({ labId: outsourcing.id }),
    devices: String(procedure.deviceId),
    procedures: procedure.id,
    enrolled: enrolled.id,
    'raw-data': String(procedure.recording?.files[0].id),
    documents: await make(`/procedures/${procedure.id}/documents`, form([await pdfFile()])),
    uploads: String(upload.headers.get('location')?.split('/').at(-1)),
    jobs: await claimedJob(),
    'failing-job': await claimedJob(),
    Patient: signed.patientId,
    Device: String(procedure.deviceId),
    ServiceRequest: signed.id,
    DiagnosticReport: signed.id,
    Observation: `${signed.id}.96608-5`,
    orders: await make('/orders', { patientId: procedure.patientId, type: 'ecg' }),
    inbox: waiting.id,
    files: waiting.files[0].id,
    'held-messages': await make('/held-messages', heldMessage({ labs: lab.id })),
    webhooks,
    'hl7-destinations': await make('/hl7-destinations', { unitId: lab.id, ...mllpTo(receiver) }),
    deliveries: await first(`/deliveries?destinationId=${webhooks}`),
  };
  return { ids, staff, centre, directory, superuser };
}

async function outsideCentre({ superuser, billingEntity }: Clinic): Promise<Made & { centre: Api }> {
  const { id } = await superuser.post<Made>('/processing-centres', {
    name: unique('Centre'),
    availableTo: [billingEntity.id],
  });
  const { clientSecret } = await superuser.post<{ clientSecret: string }>(`/processing-centres/${id}/credentials`);
  const body = new URLSearchParams({ grant_type: 'client_credentials', client_id: id, client_secret: clientSecret });
  const reply = await fetch(`${superuser.url}/v1/auth/token`, { method: 'POST', body });
  const { access_token: token } = (await reply.json()) as { access_token: string };
  return { id, centre: new Api(superuser.url, token) };
}

const KINDS: Record<string, string[]> = {
  labs: ['labId', 'unitId', 'within', 'rootId', 'availableTo'],
  'billing-entities': ['billingEntityId'],
  'processing-centres': ['processingCentreId'],
  users: ['userId', 'reviewerId', 'onBehalfOf', 'emergencyAdminIds'],
  patients: ['patientId', 'recordId', 'exceptId', 'patientIds'],
  roles: ['role'],
  duplicates: ['duplicateId'],
  orders: ['orderId'],
  devices: ['deviceId'],
  procedures: ['procedureId', 'repeatOf', 'earlierId', 'ids'],
  uploads: ['uploadIds'],
  webhooks: ['destinationId'],
};
const PARENTS: Record<string, string> = { '/labs': 'facilities', '/facilities': 'organisations' };

/** The kind of record that a route's parameter or field names. */
export function kindOf(address: string, name: string): string | undefined {
  const path = address.split(' ')[1];
  if (name === 'id' && /^PATCH \/procedures\/\{id\}$|\/(from-)?uploads/.test(address)) return 'enrolled';
  if (address === 'POST /approvals/{id}/decline') return 'declined';
  if (address === 'POST /jobs/{id}/failure') return 'failing-job';
  if (name === 'id' && !path.includes('{')) return path.slice(1);
  if (address === 'GET /patients/names') return 'patients';
  if (name === 'parentId') return PARENTS[path] ?? 'billing-entities';
  return (
    Object.keys(KINDS).find((kind) => KINDS[kind].includes(name)) ?? RegExp(`([^/]+)/\\{${name}\\}`).exec(path)?.[1]
  );
}

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const logo = (): FormData => form([{ name: 'logo.png', bytes: Buffer.from(PIXEL, 'base64') }]);
const pdf = async (): Promise<FormData> => form([await pdfFile()]);
const reason = (): object => ({ reason: 'Why' });
const note = (): object => ({ note: 'Why' });
const unit = (): object => ({ name: unique('Unit'), country: 'AU' });
const person = { firstName: 'Pat', lastName: 'Example' };

/** A route's body, or its query if it has none, where an empty one won't do. A new route with required fields goes here. */
// prettier-ignore
export const EXAMPLES: Record<string, (ids: Ids, receiver: URL) => unknown> = {
  'POST /organisations': unit,
  'POST /facilities': unit,
  'POST /labs': ({ facilities }) => ({ ...unit(), timeZone: 'UTC', parentId: facilities }),
  'PUT /facilities/{id}/logo': logo,
  'PUT /labs/{id}/logo': logo,
  'PUT /billing-entities/{id}/approval-policy': () => ({ required: true }),
  'POST /processing-centres': () => ({ name: unique('Centre') }),
  'GET /labs/{id}/colleagues': () => ({ permission: 'confirm-ecg:reportpage' }),
  'POST /users': ({ labs }) => ({ ...person, email: `${unique('new')}@clinic.test`, roles: [{ role: 'viewer', unitId: labs }] }),
  'GET /users/{id}/permissions': ({ labs }) => ({ unitId: labs }),
  'PUT /users/{id}/permissions/{permission}/{unitId}': () => ({ effect: 'grant' }),
  'POST /users/{id}/preview': ({ labs }) => ({ action: 'give-role', role: 'reviewer', unitId: labs }),
  'POST /roles': () => ({ name: unique('Role'), copyOf: 'viewer' }),
  'PUT /scim/v2/Users/{id}': scimUser,
  'PATCH /scim/v2/Users/{id}': scimPatch,
  'PUT /scim/v2/Groups/{id}': scimGroup,
  'PATCH /scim/v2/Groups/{id}': scimPatch,
  'POST /access/check': ({ labs }) => ({ checks: [{ permission: 'view:patient', unitId: labs }] }),
  'GET /access/who-can': () => ({ permission: 'view:patient' }),
  'POST /service-accounts': ({ labs }) => ({ name: 'Robot', unitId: labs, roles: [{ role: 'viewer', unitId: labs }] }),
  'POST /identity-providers': (_, receiver) => ({ name: unique('name'), issuer: receiver.href, clientId: 'a', clientSecret: 'b' }),
  'POST /group-mappings': ({ labs }) => ({ group: 'Nurses', role: 'viewer', unitId: labs }),
  'POST /patients': () => ({ ...person, mrn: unique('MRN'), dateOfBirth: '1960-05-17', sex: 'other' }),
  'GET /patients/likely-duplicates': ({ labs }) => ({ ...person, labId: labs, dateOfBirth: '1960-05-17' }),
  'POST /patients/{id}/merge': ({ duplicates }) => ({ ...reason(), duplicateId: duplicates }),
  'POST /patients/{id}/unmerge': ({ duplicates }) => ({ ...reason(), duplicateId: duplicates }),
  'POST /patients/{id}/link': ({ elsewhere }) => ({ ...reason(), patientId: elsewhere }),
  'POST /patients/{id}/unlink': reason,
  'POST /devices': () => ({ type: 'holter', model: 'Recorder', serialNumber: unique('SN') }),
  'POST /devices/{id}/move': ({ labs }) => ({ labId: labs }),
  'POST /patients/{id}/procedures/{procedureId}/reject': reason,
  'POST /procedures': ({ patients }) => ({ type: 'ecg', patientId: patients }),
  'POST /procedures/bulk-reject': reason,
  'PUT /procedures/{id}/conclusion': () => ({ text: 'Normal.', version: 1 }),
  'POST /procedures/{id}/edits': () => ({ version: 1, edits: [{ op: 'remove-beats', seconds: [1] }] }),
  'POST /procedures/{id}/edits/undo': () => ({ version: 1 }),
  'POST /procedures/{id}/edits/redo': () => ({ version: 1 }),
  'GET /procedures/{id}/beat-traces': () => ({ seconds: '1' }),
  'POST /procedures/{id}/confirm': () => ({ version: 1 }),
  'POST /procedures/{id}/request-review': note,
  'POST /procedures/{id}/mark-immediate-attention': note,
  'POST /procedures/{id}/notes': note,
  'POST /procedures/{id}/revise': reason,
  'POST /procedures/{id}/retract': reason,
  'POST /procedures/{id}/move-recording': ({ patients }) => ({ patientId: patients, ...reason() }),
  'POST /procedures/{id}/repeat': reason,
  'POST /procedures/{id}/reject': reason,
  'POST /procedures/{id}/recording': () => form(recordingFor('holter')),
  'POST /procedures/{id}/recording/from-uploads': ({ uploads }) => ({ uploadIds: [uploads] }),
  'PATCH /procedures/{id}/uploads/{uploadId}': () => Buffer.alloc(0),
  'POST /procedures/{id}/analysis': pdf,
  'POST /procedures/{id}/documents': pdf,
  'POST /orders': ({ patients }) => ({ type: 'ecg', patientId: patients }),
  'PUT /labs/{id}/test-codes': () => ({ codes: [] }),
  'POST /inbox': ({ labs }) => form(recordingFor('ecg'), { labId: labs }),
  'POST /inbox/{id}/assign': ({ patients }) => ({ patientId: patients }),
  'POST /inbox/{id}/discard': reason,
  'POST /connectors/check-in': ({ labs }) => ({ labId: labs, name: 'Ward', channels: [], spooled: 0, fault: null, senders: [] }),
  'POST /held-messages': heldMessage,
  'PATCH /held-messages/{id}': () => ({ status: 'dismissed' }),
  'POST /jobs/{id}/result': async () => form([await pdfFile()], { findings: '{"summary":"Normal."}' }),
  'POST /jobs/{id}/failure': reason,
  'POST /webhooks': (_, receiver) => ({ url: receiver.href }),
  'POST /hl7-destinations': (_, receiver) => mllpTo(receiver),
};
