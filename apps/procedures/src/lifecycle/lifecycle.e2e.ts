import {
  type BulkOutcome,
  LIFECYCLE,
  type Page,
  type ProblemDetails,
  type Procedure,
  type ProcedureEvent,
  ProcedureStatus,
} from '@beatbox/contracts';
import { Clinic, form, outcomeOf, pdfFile, type Person, Procedures, recordingFor, STATUSES_OF } from '@beatbox/testing';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { randomUUID } from 'node:crypto';

let clinic: Clinic;
let make: Procedures;
let doctor: Person;

beforeAll(async () => {
  clinic = await Clinic.create();
  make = new Procedures(clinic);
  doctor = await clinic.as('doctor');
});

type Moves = Partial<Record<string, ProcedureStatus>>;
type Request = { address: string; body?: (procedure: Procedure) => unknown; bySuperuser?: boolean };
const reason = { reason: 'Because.' };
const historyOf = async ({ id }: Procedure): Promise<ProcedureEvent[]> =>
  (await doctor.get<Page<ProcedureEvent>>(`/procedures/${id}/events`)).items;

/** Written by status from the specification, on purpose without the table that the service uses. */
function specifiedMoves(isHolter: boolean): Record<ProcedureStatus, Moves> {
  const [recorded, unsigned] = isHolter
    ? (['data-received', 'analysed'] as const)
    : (['unreviewed', 'unreviewed'] as const);
  const reject: Moves = { reject: 'rejected', 'bulk-reject': 'rejected' };
  const takeBack: Moves = { 'replace-recording': recorded, 'move-recording': 'enrolled' };
  const abandon: Moves = { ...reject, ...takeBack, repeat: 'repeat-requested' };
  const report: Moves = {
    ...abandon,
    'request-review': 'sent-for-review',
    confirm: 'finalised',
    'confirm-on-behalf': 'finalised',
  };
  return {
    enrolled: { ...reject, recording: recorded, 'reject-from-patient': 'rejected' },
    'data-received': {
      ...abandon,
      recording: 'data-received',
      'send-for-analysis': 'sent-for-analysis',
      'bulk-send': 'sent-for-analysis',
      analysis: 'analysed',
      'reject-from-patient': 'rejected',
    },
    'sent-for-analysis': { ...reject, ...takeBack, resend: 'sent-for-analysis' },
    'analysis-failed': { ...abandon, recording: 'data-received', resend: 'sent-for-analysis', analysis: 'analysed' },
    analysed: { ...report, resend: 'sent-for-analysis', analysis: 'analysed' },
    unreviewed: report,
    'sent-for-review': { ...abandon, 'complete-review': 'reviewed', 'withdraw-review': unsigned },
    reviewed: report,
    finalised: { revise: 'reviewed', retract: 'retracted', 'retract-on-behalf': 'retracted' },
    'repeat-requested': { ...reject, 'cancel-repeat': recorded },
    'repeat-received': {},
    rejected: { unreject: recorded },
    retracted: {},
  };
}

/** The actions that leave the status as it is, and yet depend on it. */
function specifiedEdits(status: ProcedureStatus): Moves {
  const when = (...statuses: ProcedureStatus[]) => (statuses.includes(status) ? status : undefined);
  return {
    edit: when('finalised', 'repeat-received', 'rejected', 'retracted') ? undefined : status,
    'edit-from-patient': when('enrolled', 'data-received'),
    'edit-conclusion': when('analysed', 'unreviewed', 'reviewed', 'sent-for-review'),
  };
}

const post = (action: string, body?: (procedure: Procedure) => unknown): Request => ({
  address: `POST /procedures/{id}/${action}`,
  body,
});

const REQUESTS: Record<string, Request> = {
  recording: post('recording', ({ type }) => form(recordingFor(type))),
  'replace-recording': post('recording', ({ type }) => form(recordingFor(type), { replaceReason: 'Because.' })),
  'move-recording': post('move-recording', async () => ({ patientId: await make.patient(), ...reason })),
  'send-for-analysis': post('send-for-analysis'),
  'bulk-send': { address: 'POST /procedures/bulk-send', body: ({ id }) => ({ ids: [id] }) },
  resend: post('resend'),
  analysis: post('analysis', async () => form([await pdfFile()])),
  'request-review': post('request-review', () => ({ note: 'Please look.' })),
  'complete-review': post('complete-review'),
  // The builder asks for its reviews as the Superuser.
  'withdraw-review': { ...post('withdraw-review'), bySuperuser: true },
  confirm: post('confirm', ({ version }) => ({ version })),
  'confirm-on-behalf': { ...post('confirm', ({ version }) => ({ version, onBehalfOf: doctor.id })), bySuperuser: true },
  revise: post('revise', () => reason),
  retract: post('retract', () => reason),
  'retract-on-behalf': { ...post('retract', () => reason), bySuperuser: true },
  repeat: post('repeat', () => reason),
  'cancel-repeat': post('cancel-repeat'),
  reject: post('reject', () => reason),
  'bulk-reject': { address: 'POST /procedures/bulk-reject', body: ({ id }) => ({ ids: [id], ...reason }) },
  'reject-from-patient': { address: 'POST /patients/{patientId}/procedures/{id}/reject', body: () => reason },
  unreject: post('unreject'),
  edit: { address: 'PATCH /procedures/{id}', body: () => ({ pacemaker: true }) },
  'edit-from-patient': { address: 'PATCH /patients/{patientId}/procedures/{id}', body: () => ({ pacemaker: true }) },
  'edit-conclusion': { address: 'PUT /procedures/{id}/conclusion', body: ({ version }) => ({ version, text: 'New.' }) },
};

/** The status of the reply, and that of the procedure as the reply gives it. A bulk action's are those of its one item. */
async function attempt(action: string, procedure: Procedure): Promise<{ status: number; now?: string | null }> {
  const { address, body: bodyFor, bySuperuser } = REQUESTS[action];
  const [method, path] = address.replace('{id}', procedure.id).replace('{patientId}', procedure.patientId).split(' ');
  const by = bySuperuser ? clinic.superuser : doctor;
  const { status, body } = await by.send<Procedure | ProblemDetails | BulkOutcome>(
    method,
    path,
    await bodyFor?.(procedure),
  );
  if ('items' in body) return { status: body.items[0].problem?.status ?? status, now: body.items[0].status };
  if ('code' in body) return { status, now: body.currentStatus };
  // A move answers with the procedure that took the recording.
  return { status, now: (body.id === procedure.id ? body : await make.read(procedure)).status };
}

/** Tried in required-review.e2e.ts. */
const IN_SOME_LABS = ['mark-reviewed'];
/** These depend on the log of edits too, and are tried with it. */
const FINDINGS_EDITS = ['edit-findings', 'undo-edit', 'redo-edit'];

it('tries below every action of a user that the status decides', () => {
  const decided = LIFECYCLE.filter(
    ({ permission, from }) => permission && from.length > 0 && from.length < ProcedureStatus.options.length,
  );
  expect(new Set([...Object.keys(REQUESTS), ...FINDINGS_EDITS, ...IN_SOME_LABS])).toEqual(
    new Set(decided.map(({ action }) => action)),
  );
});

it('lets findings be edited by whoever may edit the conclusion, in the same statuses', () => {
  const [{ from, permission }] = LIFECYCLE.filter(({ action }) => action === 'edit-conclusion');
  const rows = LIFECYCLE.filter(({ action }) => FINDINGS_EDITS.includes(action));
  expect(rows).toMatchObject(FINDINGS_EDITS.map(() => ({ from, permission })));
});

describe.each(['holter', 'ecg', 'abp'] as const)('every action on a %s procedure', (type) => {
  // Nobody has a permission to sign the other types on someone's behalf, in any status.
  const actions = Object.keys(REQUESTS).filter((action) => type === 'holter' || !action.endsWith('-on-behalf'));

  it.each(STATUSES_OF[type])('that is %s makes the specified move, or is refused with 409', async (status) => {
    const moves = specifiedMoves(type === 'holter')[status];
    const edits = specifiedEdits(status);
    const possible = actions.filter((action) => moves[action] ?? edits[action]);
    const standing = await make.at(type, status);
    for (const action of actions.filter((one) => !possible.includes(one)))
      expect([action, await attempt(action, standing)]).toEqual([action, { status: 409, now: status }]);
    const shown = await doctor.get<Procedure>(`/procedures/${standing.id}`);
    expect(shown).toMatchObject({ status, version: standing.version });
    expect(shown.allowedActions.filter((action) => action in REQUESTS).sort()).toEqual(
      possible.filter((action) => !REQUESTS[action].bySuperuser).sort(),
    );

    async function take(action: string, procedure: Procedure): Promise<Procedure> {
      const [to, version] = [moves[action] ?? status, procedure.version + 1];
      expect([action, await attempt(action, procedure)]).toEqual([action, { status: 200, now: to }]);
      const entry = (await historyOf(procedure))[procedure.version];
      expect(entry).toMatchObject({ action, from: status, to, version, actor: expect.any(Object) });
      return { ...procedure, version };
    }
    let edited = standing;
    for (const action of possible.filter((one) => edits[one])) edited = await take(action, edited);
    await Promise.all(
      possible
        .filter((action) => moves[action])
        .map(async (action, index) => take(action, index === 0 ? edited : await make.at(type, status))),
    );
  });
});

describe('going back', () => {
  it('unwinds a rejection, a repeat request and a review, one by one', async () => {
    const procedure = await make.at('abp', 'sent-for-review');
    await make.act(procedure, 'repeat', reason);
    await make.act(procedure, 'reject', reason);
    expect((await make.act(procedure, 'unreject')).status).toBe('repeat-requested');
    expect(await make.act(procedure, 'cancel-repeat')).toMatchObject({
      status: 'sent-for-review',
      review: procedure.review,
    });
    expect(await make.act(procedure, 'withdraw-review')).toMatchObject({ status: 'unreviewed', review: null });
  });

  it('sends a procedure again when it is unrejected into sent-for-analysis', async () => {
    const procedure = await make.at('holter', 'sent-for-analysis');
    await make.act(procedure, 'reject', reason);
    expect((await make.act(procedure, 'unreject')).status).toBe('sent-for-analysis');
    expect((await make.until(procedure, ({ status }) => status !== 'sent-for-analysis')).status).toBe('analysed');
  });

  it('cannot reject a procedure that was once signed', async () => {
    const revised = await make.act(await make.at('abp', 'finalised'), 'revise', reason);
    expect(revised.allowedActions).not.toContain('reject');
    expect(await outcomeOf(doctor, `POST /procedures/${revised.id}/reject`, reason)).toBe('409 only-never-signed');
  });
});

describe('a review', () => {
  it('is completed by someone else, and withdrawn only by whoever asked', async () => {
    const procedure = await make.at('abp', 'sent-for-review');
    expect((await clinic.superuser.send('POST', `/procedures/${procedure.id}/complete-review`)).status).toBe(403);
    expect((await doctor.send('POST', `/procedures/${procedure.id}/withdraw-review`)).status).toBe(403);
    expect((await make.read(procedure)).version).toBe(procedure.version);
  });

  it('may name only a reviewer who could complete it', async () => {
    const { id } = await make.at('abp', 'unreviewed');
    const ask = (reviewerId: string): Promise<unknown> =>
      clinic.superuser.send('POST', `/procedures/${id}/request-review`, { note: 'Please.', reviewerId });
    for (const unsuitable of [(await clinic.as('viewer')).id, randomUUID()]) {
      expect(await ask(unsuitable)).toMatchObject({ status: 422, body: { errors: [{ field: 'reviewerId' }] } });
    }
    expect(await ask(doctor.id)).toMatchObject({ status: 200, body: { reviewer: { id: doctor.id } } });
  });
});

describe('bulk actions', () => {
  it('report on each procedure, and one refusal holds no other back', async () => {
    const foreign = await new Procedures(await Clinic.create()).at('holter', 'data-received');
    const [ready, early, abp] = await Promise.all([
      make.at('holter', 'data-received'),
      make.enrol('holter'),
      make.enrol('abp'),
    ]);
    const ids = [early.id, ready.id, foreign.id, ready.id, abp.id];
    const outcomes = async (path: string, body: object): Promise<unknown[]> =>
      (await doctor.post<BulkOutcome>(path, body)).items.map(({ id, status, problem }) => [
        id,
        status,
        problem?.status,
      ]);

    expect(await outcomes('/procedures/bulk-send', { ids })).toEqual([
      [early.id, 'enrolled', 409],
      [ready.id, 'sent-for-analysis', undefined],
      [foreign.id, null, 404],
      [abp.id, 'enrolled', 409],
    ]);
    await make.until(ready, ({ status }) => status === 'analysed');
    expect(await outcomes('/procedures/bulk-reject', { ids: [early.id, foreign.id], ...reason })).toEqual([
      [early.id, 'rejected', undefined],
      [foreign.id, null, 404],
    ]);
    expect((await historyOf(early)).at(-1)).toMatchObject({ action: 'bulk-reject', ...reason });
    expect((await make.read(foreign)).version).toBe(foreign.version);
  });

  it('take 500 ids, and no more', async () => {
    const ids = Array.from({ length: 501 }, () => randomUUID());
    expect((await doctor.send('POST', '/procedures/bulk-send', { ids })).status).toBe(400);
    expect((await doctor.post<BulkOutcome>('/procedures/bulk-send', { ids: ids.slice(1) })).items).toHaveLength(500);
  });
});

describe('a race', () => {
  const statusesOf = async (...racers: Promise<{ status: number }>[]): Promise<number[]> =>
    (await Promise.all(racers)).map(({ status }) => status).sort();

  it.each([
    ['another confirm', 'POST', 'confirm', ({ version }: Procedure) => ({ version })],
    ['a conclusion edit', 'PUT', 'conclusion', ({ version }: Procedure) => ({ version, text: 'Changed.' })],
    ['a reject', 'POST', 'reject', () => reason],
  ])('between a confirm and %s has one winner', async (_name, method, path, body) => {
    for (const procedure of await Promise.all([1, 2, 3].map(() => make.at('abp', 'unreviewed')))) {
      const rival = doctor.send(method, `/procedures/${procedure.id}/${path}`, body(procedure));
      expect(await statusesOf(attempt('confirm', procedure), rival)).toEqual([200, 409]);
      const after = await make.read(procedure);
      expect(after.version).toBe(procedure.version + 1);
      expect(after.reportVersion).toBe(after.status === 'finalised' ? 1 : 0);
    }
  });

  it('for one device has one winner', async () => {
    const [deviceId, ...patients] = await Promise.all([make.device(), make.patient(), make.patient(), make.patient()]);
    const enrolments = patients.map((patientId) =>
      doctor.send('POST', '/procedures', { type: 'holter', patientId, deviceId }),
    );
    expect(await statusesOf(...enrolments)).toEqual([201, 409, 409]);
  });
});

describe('a POST that is retried with its Idempotency-Key', () => {
  it('happens once, and answers the same', async () => {
    const twice = async (path: string, body: unknown): Promise<Procedure> => {
      const key = { 'idempotency-key': randomUUID() };
      const send = (): Promise<{ status: number; body: Procedure }> => doctor.send('POST', path, body, key);
      const [first, ...retries] = [...(await Promise.all([send(), send()])), await send()];
      expect(first.status).toBeLessThan(300);
      for (const { status, body: reply } of retries) expect([status, reply]).toEqual([first.status, first.body]);
      return first.body;
    };
    const patientId = await make.patient();
    const procedure = await twice('/procedures', { type: 'ecg', patientId });
    const { version } = await make.conclude(
      await twice(`/procedures/${procedure.id}/recording`, form(recordingFor('ecg'))),
    );
    await twice(`/procedures/${procedure.id}/confirm`, { version });
    expect((await doctor.get<Page<Procedure>>(`/patients/${patientId}/procedures`)).items).toHaveLength(1);
    expect((await historyOf(procedure)).map(({ action }) => action)).toEqual([
      'create',
      'recording',
      'edit-conclusion',
      'confirm',
    ]);
  });
});
