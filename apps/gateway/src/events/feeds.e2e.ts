import type { Lab, PublicEvent } from '@beatbox/contracts';
import { reservePort } from '@beatbox/platform/connections';
import { Api, Clinic, eventually, procedureEvents, publishEvents, TestStack } from '@beatbox/testing';
import { afterEach, beforeAll, describe, expect, it } from '@jest/globals';

const stack = TestStack.shared;
let clinic: Clinic, other: Clinic;
let hangUp = new AbortController();

beforeAll(async () => void ([clinic, other] = await Promise.all([Clinic.create(), Clinic.create()])));
afterEach(() => {
  hangUp.abort();
  hangUp = new AbortController();
});

/** Opens a feed, and reads from it only when it is asked to. */
async function follow({ url, token }: Api, query = '', headers: Record<string, string> = {}) {
  const response = await fetch(`${url}/v1/events${query}`, {
    headers: { authorization: `Bearer ${token}`, ...headers },
    signal: hangUp.signal,
  });
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'text/event-stream']);
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  /** The next message, or undefined at the end. */
  async function next(): Promise<{ id: string; data: PublicEvent } | undefined> {
    while (!text.includes('\n\n')) {
      const { value, done } = await reader.read();
      if (done) return undefined;
      text += value;
    }
    const [message] = text.split('\n\n', 1);
    text = text.slice(message.length + 2);
    const [, id, data] = /^id: (.*)\ndata: (.*)/m.exec(message) ?? [];
    return id ? { id, data: JSON.parse(data) } : next();
  }
  return { next, start: (await next())!.id };
}

/** Enrols a procedure, and returns the id of its event once that has its place on the stream. */
async function enrol(lab: Lab, type: 'holter' | 'abp' = 'holter'): Promise<string> {
  const [event] = procedureEvents(lab, { type });
  await publishEvents(stack, [event]);
  const published = 'select from integrations.published where procedure_id = $1';
  await eventually(async () => expect(await stack.query(published, [event.data.procedureId])).toHaveLength(1));
  return event.id;
}

describe('the live feed', () => {
  it("shows only the caller's own units, and the types that they may view", async () => {
    const [viewer, sibling] = await Promise.all([clinic.hire('viewer'), clinic.addLab()]);
    const user = `/users/${viewer.id}`;
    await clinic.superuser.put(`${user}/permissions/view-abp:procedure/${clinic.lab.id}`, { effect: 'deny' });
    await clinic.superuser.put(`${user}/access/${clinic.facility.id}`);
    const [feed, asksForTooMuch] = [await follow(viewer), await follow(viewer, `?unitId=${other.lab.id}`)];
    await Promise.all([enrol(other.lab), enrol(sibling), enrol(clinic.lab, 'abp')]);
    const own = await enrol(clinic.lab);
    expect((await feed.next())!.data.id).toBe(own);
    await clinic.superuser.post(`${user}/deactivate`);
    expect([await feed.next(), await asksForTooMuch.next()]).toEqual([undefined, undefined]);
  });

  it('narrows to a unit, type and event', async () => {
    const lab = await clinic.addLab();
    const feed = await follow(clinic.superuser, `?unitId=${lab.id}&procedureTypes=ecg,abp&events=finalised`);
    const signed = (at: Lab, type: 'holter' | 'ecg') => procedureEvents(at, { type }, { status: 'finalised' });
    await publishEvents(stack, [...signed(clinic.lab, 'ecg'), ...signed(lab, 'holter')]);
    await enrol(lab, 'abp');
    const wanted = signed(lab, 'ecg');
    await publishEvents(stack, wanted);
    expect((await feed.next())!.data.id).toBe(wanted[1].id);
    const resumed = await follow(clinic.superuser, `?unitId=${lab.id}&procedureTypes=ecg&after=${feed.start}`);
    expect((await resumed.next())!.data.id).toBe(wanted[0].id);
  });

  it('resumes after Last-Event-ID with all that was missed, even if no event had come', async () => {
    const lab = await clinic.addLab();
    const doctor = await clinic.hire({ role: 'doctor', unitId: lab.id });
    const { start } = await follow(doctor);
    const events = procedureEvents(lab, ...Array(120).fill({}));
    await publishEvents(stack, events);
    const got = [];
    for (const count of [70, 50]) {
      const feed = await follow(doctor, '?after=0', { 'last-event-id': got.at(-1)?.id ?? start });
      for (let taken = 0; taken < count; taken++) got.push((await feed.next())!);
    }
    expect(got.map(({ data }) => data.id)).toEqual(events.map(({ id }) => id));
    for (const id of ['soon', '999999999999'])
      expect((await doctor.send('GET', '/events', undefined, { 'last-event-id': id })).status).toBe(400);
  });

  it('sends nothing more once a role is taken away, and is then refused', async () => {
    const viewer = await clinic.hire('viewer');
    const feed = await follow(viewer);
    await clinic.superuser.delete(`/users/${viewer.id}/roles/viewer/${clinic.lab.id}`);
    await enrol(clinic.lab);
    expect(await feed.next()).toBeUndefined();
    for (const accept of ['*/*', 'text/event-stream'])
      expect((await viewer.send('GET', '/events', undefined, { accept })).status).toBe(403);
  });

  it('is limited for each caller, and frees the place of one that hangs up', async () => {
    const viewer = await clinic.hire('viewer');
    await Promise.all(Array.from({ length: 20 }, () => follow(viewer)));
    expect((await viewer.send('GET', '/events')).status).toBe(429);
    const putOff = await viewer.send('GET', '/events', undefined, { accept: 'text/event-stream' });
    expect([putOff.status, Buffer.from(putOff.bytes).toString()]).toEqual([200, ': 429 too-many-feeds\nretry: 5000\n']);
    hangUp.abort();
    hangUp = new AbortController();
    await eventually(() => follow(viewer));
  });

  it('ends when its gateway stops, and goes on at another', async () => {
    const port = await reservePort();
    const [stop, viewer] = await Promise.all([
      stack.join('gateway', { BEATBOX_PORT: String(port) }),
      other.as('viewer'),
    ]);
    const feed = await follow(new Api(`http://127.0.0.1:${port}`, viewer.token)).finally(stop);
    expect(await feed.next()).toBeUndefined();
    const missed = await enrol(other.lab);
    const resumed = await follow(viewer, '', { 'last-event-id': feed.start });
    expect((await resumed.next())!.data.id).toBe(missed);
  });
});
