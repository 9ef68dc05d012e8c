import type { AuditRecord, Delivery, Lab, Page, PublicEvent, WebhookWithSecret } from '@beatbox/contracts';
import { Clinic, eventually, type Person, procedureEvents, publishEvents, TestStack, unique } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { type CloudEvent, HTTP } from 'cloudevents';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook as Verifier } from 'standardwebhooks';

interface Received {
  body: string;
  headers: Record<string, string>;
  event: PublicEvent;
}

const stack = TestStack.shared;
const receivers = new Map<string, { got: Received[]; answer: () => number | Promise<number>; headers?: object }>();
const server = createServer(async (request, response) => {
  const receiver = receivers.get(request.url!)!;
  const body = await text(request);
  receiver.got.push({ body, headers: request.headers as Record<string, string>, event: JSON.parse(body) });
  response.writeHead(await receiver.answer(), { location: '/moved', ...receiver.headers }).end();
});

let clinic: Clinic, other: Clinic, admin: Person;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  [clinic, other] = await Promise.all([Clinic.create(), Clinic.create()]);
  admin = await clinic.as('organisation-admin');
});
afterAll(() => void server.close().closeAllConnections());

const urlOf = (path: string) => `http://localhost:${(server.address() as AddressInfo).port}${path}`;

/** A webhook of a new lab, unless `fields` names another unit, with a receiver that accepts everything. */
async function subscribe(fields: object = {}, by: Person = admin) {
  const [lab, path] = [await clinic.addLab(), `/${unique('hook')}`];
  const receiver = { got: [] as Received[], answer: (): number | Promise<number> => 204, headers: {} };
  receivers.set(path, receiver);
  const webhook = await by.post<WebhookWithSecret>('/webhooks', { unitId: lab.id, url: urlOf(path), ...fields });
  const log = async () => (await by.get<Page<Delivery>>(`/deliveries?destinationId=${webhook.id}`)).items.reverse();
  const logged = (expected: object[]) => eventually(async () => expect(await log()).toMatchObject(expected));
  return { lab, receiver, webhook, log, logged, path: `/webhooks/${webhook.id}` };
}

const enrol = (lab: Lab) => publishEvents(stack, procedureEvents(lab, {}));
const DELIVERED = { status: 'delivered' };
const verifies = (secret: string, { body, headers }: Received) => {
  try {
    return Boolean(new Verifier(secret).verify(body, headers));
  } catch {
    return false;
  }
};

describe('a webhook', () => {
  it('gets the events of its unit in order, once each, signed, and with no name in them', async () => {
    const { lab, receiver, webhook, logged } = await subscribe();
    const events = procedureEvents(
      lab,
      {},
      { urgent: true },
      { status: 'finalised', reportVersion: 1 },
      { reportVersion: 2 },
      {},
    );
    await publishEvents(stack, [...procedureEvents(clinic.lab, {}), ...events.toReversed(), ...events]);
    await logged(Array(5).fill(DELIVERED));
    expect(receiver.got.map(({ event }) => `${event.data.sequence} ${event.type}`)).toEqual([
      '1 beatbox.procedure.enrolled.v1',
      '2 beatbox.procedure.updated.v1',
      '3 beatbox.procedure.finalised.v1',
      '4 beatbox.procedure.finalised.v1',
      '5 beatbox.procedure.updated.v1',
    ]);
    for (const received of receiver.got) {
      expect(verifies(webhook.secret, received)).toBe(true);
      expect(verifies(webhook.secret, { ...received, body: received.body.replace('holter', 'ecg') })).toBe(false);
      expect(received.body).not.toMatch(/name|Test Doctor/);
    }
  });

  it('is not kept from later events for ever by a change that was lost', async () => {
    const { lab, receiver, logged } = await subscribe();
    const [first, lost, third] = procedureEvents(lab, {}, {}, {});
    await publishEvents(stack, [first, third]);
    const age = `update integrations.held_changes set held_at = now() - interval '2 hours' where fact_id = $1 returning 1`;
    await eventually(async () => expect(await stack.query(age, [third.id])).toHaveLength(1));
    await logged([DELIVERED, DELIVERED]);
    await publishEvents(stack, [lost]);
    await logged([DELIVERED, DELIVERED, DELIVERED]);
    expect(receiver.got.map(({ event }) => event.data.sequence)).toEqual([1, 3, 2]);
  });

  it('gets only the events and types that it asked for, and nothing of another tenant', async () => {
    const { receiver, logged, path } = await subscribe(
      { unitId: other.billingEntity.id, events: ['finalised'], procedureTypes: ['ecg'] },
      await other.as('billing-entity-admin'),
    );
    const signed = (lab: Lab, type: 'ecg' | 'abp') => procedureEvents(lab, { type }, { status: 'finalised' });
    const wanted = signed(other.lab, 'ecg');
    await publishEvents(stack, [...signed(clinic.lab, 'ecg'), ...signed(other.lab, 'abp'), ...wanted]);
    await logged([DELIVERED]);
    expect(receiver.got.map(({ event }) => event.id)).toEqual([wanted[1].id]);
    await other.superuser.delete(path);
  });

  it('is signed with both secrets while they overlap, and shows or stores neither in the clear', async () => {
    const { lab, receiver, webhook, logged, path } = await subscribe();
    const second = await admin.post<WebhookWithSecret>(`${path}/rotate-secret`);
    await enrol(lab);
    await logged([DELIVERED]);
    const third = await admin.post<WebhookWithSecret>(`${path}/rotate-secret`, { overlapHours: 0 });
    await enrol(lab);
    await logged([DELIVERED, DELIVERED]);
    expect(receiver.got.map((got) => [webhook, second, third].map(({ secret }) => verifies(secret, got)))).toEqual([
      [true, true, false],
      [false, false, true],
    ]);
    const stored = await stack.query('select * from integrations.destinations');
    expect(JSON.stringify([await admin.get(path), await admin.get('/webhooks'), stored])).not.toMatch('whsec_');
  });

  it('is tried for over a day before the next event has its turn, and can then be replayed', async () => {
    const { lab, receiver, webhook, log, logged } = await subscribe();
    receiver.answer = () => (receiver.got.at(-1)!.event.data.sequence === 1 ? 500 : 200);
    await publishEvents(stack, procedureEvents(lab, {}, {}));
    // Each pause is measured as it is planned, and then cut short.
    let hours = 0;
    await eventually(async () => {
      const [{ id, status, nextAttemptAt, attempts }] = await log();
      if (nextAttemptAt && attempts.length > 0) {
        const skipped = await stack.query(
          'update integrations.deliveries set due_at = now() where id = $1 and due_at = $2 and due_at > now() returning 1',
          [id, nextAttemptAt],
        );
        if (skipped.length > 0) hours += (Date.parse(nextAttemptAt) - Date.parse(attempts.at(-1)!.at)) / 3_600_000;
      }
      expect(status).toBe('failed');
    });
    expect(hours).toBeGreaterThan(24);
    await logged([{ attempts: Array(14).fill({ delivered: false, result: 'HTTP 500' }) }, DELIVERED]);
    expect(receiver.got.map(({ event }) => event.data.sequence)).toEqual([...Array(14).fill(1), 2]);

    receiver.answer = () => 200;
    expect(await admin.post('/deliveries/replay', { destinationId: webhook.id })).toEqual({ replayed: 1 });
    await logged([DELIVERED, DELIVERED]);
    await admin.post(`/deliveries/${(await log())[0].id}/replay`);
    await eventually(() => expect(receiver.got).toHaveLength(17));
    expect(receiver.got[16].headers['webhook-id']).toBe(receiver.got[0].headers['webhook-id']);
  });

  it('follows no redirect', async () => {
    const moved = { got: [], answer: () => 200 };
    receivers.set('/moved', moved);
    const { lab, receiver, log, path } = await subscribe();
    receiver.answer = () => 307;
    await enrol(lab);
    await eventually(async () => expect((await log())[0].attempts[0].result).toMatch('redirects are not followed'));
    expect(moved.got).toEqual([]);
    await admin.delete(path);
    expect(await log()).toEqual([]);
  });

  it('with a receiver that hangs delays no other', async () => {
    const slow = await subscribe();
    const quick = await subscribe({ unitId: slow.lab.id });
    const held = Promise.withResolvers<number>();
    slow.receiver.answer = () => held.promise;
    await publishEvents(stack, Array.from({ length: 20 }, () => procedureEvents(slow.lab, {})).flat());
    await quick.logged(Array(20).fill(DELIVERED));
    expect(slow.receiver.got).toHaveLength(4);
    held.resolve(200);
    await slow.logged(Array(20).fill(DELIVERED));
  });

  it('keeps its events while it is disabled', async () => {
    const { lab, receiver, logged, path } = await subscribe({ enabled: false });
    const witness = await subscribe({ unitId: lab.id });
    await enrol(lab);
    await witness.logged([DELIVERED]);
    await logged([{ status: 'pending', attempts: [] }]);
    expect(receiver.got).toEqual([]);
    await admin.patch(path, { enabled: true });
    await logged([DELIVERED]);
  });

  it('can be read by the CloudEvents SDK once it asks for that content type, which outlasts a rotation', async () => {
    const { lab, receiver, webhook, logged, path } = await subscribe();
    const contentType = 'application/cloudevents+json';
    const fromStart = await subscribe({ unitId: lab.id, contentType });
    await enrol(lab);
    await logged([DELIVERED]);
    await admin.patch(path, { contentType });
    const rotated = await admin.post<WebhookWithSecret>(`${path}/rotate-secret`);
    expect([webhook.contentType, rotated.contentType]).toEqual(['application/json', contentType]);
    await enrol(lab);
    for (const hook of [{ logged }, fromStart]) await hook.logged([DELIVERED, DELIVERED]);

    const [plain, structured] = receiver.got;
    expect(plain.headers['content-type']).toBe('application/json');
    expect(verifies(rotated.secret, structured)).toBe(true);
    for (const received of [structured, ...fromStart.receiver.got]) {
      const read = HTTP.toEvent(received) as CloudEvent;
      expect(read.validate()).toBe(true);
      expect(JSON.parse(JSON.stringify(read))).toEqual(received.event);
    }
  });

  it('is disabled by a 410, even on a last try, with an audit entry and no event lost', async () => {
    const { lab, receiver, webhook, logged, path } = await subscribe({ enabled: false });
    const [first, second] = procedureEvents(lab, {}, {});
    await publishEvents(stack, [first]);
    await logged([{ status: 'pending' }]);
    await stack.query('update integrations.deliveries set failures = 13 where destination_id = $1', [webhook.id]);
    receiver.answer = () => 410;
    await admin.patch(path, { enabled: true });
    await logged([{ status: 'pending', attempts: [{ result: 'HTTP 410: the receiver is gone' }] }]);
    expect(await admin.get(path)).toMatchObject({ enabled: false, goneAt: expect.any(String) });
    await eventually(async () => {
      const { items } = await admin.get<Page<AuditRecord>>('/audit?action=integrations.disable-gone-webhook');
      expect(items).toMatchObject([{ recordIds: [webhook.id] }]);
    });
    await publishEvents(stack, [second]);
    await logged([{ attempts: [{}] }, { attempts: [] }]);

    receiver.answer = () => 204;
    expect(await admin.patch(path, { enabled: true })).toMatchObject({ enabled: true, goneAt: null });
    await logged([DELIVERED, DELIVERED]);
    expect(receiver.got.map(({ event }) => event.id)).toEqual([first.id, first.id, second.id]);
  });

  it('is sent nothing, of any procedure, until Retry-After has passed', async () => {
    const { lab, receiver, webhook, log, logged, path } = await subscribe();
    const witness = await subscribe({ unitId: lab.id });
    Object.assign(receiver, { answer: () => 429, headers: { 'retry-after': '7200' } });
    await enrol(lab);
    await logged([{ attempts: [{ result: 'HTTP 429: waiting 7200 s for Retry-After' }] }]);
    const [{ nextAttemptAt, attempts }] = await log();
    const { heldUntil } = await admin.get<WebhookWithSecret>(path);
    for (const until of [nextAttemptAt, heldUntil])
      expect((Date.parse(until!) - Date.parse(attempts[0].at)) / 3_600_000).toBeCloseTo(2, 1);
    receiver.answer = () => 204;
    await enrol(lab);
    await witness.logged([DELIVERED, DELIVERED]);
    expect(receiver.got).toHaveLength(1);

    await stack.query('update integrations.destinations set held_until = now() where id = $1', [webhook.id]);
    await logged([{ status: 'pending' }, DELIVERED]);
    await admin.patch(path, {});
    await logged([DELIVERED, DELIVERED]);
  });

  it('needs a plain web URL', async () => {
    for (const url of ['hook', urlOf('/').replace('http', 'ftp'), urlOf('/').replace('//', '//user:secret@')]) {
      const { body } = await admin.send('POST', '/webhooks', { unitId: clinic.lab.id, url });
      expect(body).toMatchObject({ status: 400, errors: [{ field: 'url' }] });
    }
  });

  it('is hidden, with its log, from another tenant, and closed to a Lab Admin', async () => {
    const { lab, webhook, log, logged, path } = await subscribe();
    await enrol(lab);
    await logged([DELIVERED]);
    const [before, stranger] = [await log(), await other.as('billing-entity-admin')];
    const replies = await Promise.all([
      stranger.send('POST', '/webhooks', { unitId: lab.id, url: webhook.url }),
      stranger.send('GET', path),
      stranger.send('PATCH', path, { enabled: false }),
      stranger.send('DELETE', path),
      stranger.send('POST', `${path}/rotate-secret`),
      stranger.send('GET', `/deliveries/${before[0].id}`),
      stranger.send('POST', `/deliveries/${before[0].id}/replay`),
      stranger.send('POST', '/deliveries/replay', { destinationId: webhook.id, includeDelivered: true }),
    ]);
    expect(replies.map(({ status }) => status)).toEqual(Array(8).fill(404));
    for (const list of ['/webhooks', '/deliveries']) expect(await stranger.get(list)).toMatchObject({ items: [] });
    const labAdmin = await clinic.as('lab-admin');
    expect((await labAdmin.send('POST', '/webhooks', { unitId: clinic.lab.id, url: webhook.url })).status).toBe(403);
    expect(await log()).toEqual(before);
    expect(webhook).toMatchObject(await admin.get<Record<string, unknown>>(path));
  });

  it('is no way around a deny in a lab below its unit', async () => {
    const limited = await clinic.hire('organisation-admin');
    await clinic.superuser.put(`/users/${limited.id}/permissions/view-holter:procedure/${clinic.lab.id}`, {
      effect: 'deny',
    });
    const wide = { unitId: clinic.organisation.id, url: urlOf('/unused'), enabled: false };
    const refusal = { status: 403, permission: 'view-holter:procedure' };
    expect((await limited.send('POST', '/webhooks', wide)).body).toMatchObject(refusal);
    const { id } = await limited.post<WebhookWithSecret>('/webhooks', { ...wide, procedureTypes: ['abp'] });
    expect((await limited.send('PATCH', `/webhooks/${id}`, { procedureTypes: ['holter'] })).body).toMatchObject(
      refusal,
    );
  });
});
