import { BeatBox } from '@beatbox/client';
import {
  Clinic,
  eventually,
  logIn,
  outcomeOf,
  PASSWORD,
  Procedures,
  recordingFor,
  runExample,
  TestStack,
} from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { EventSource } from 'eventsource';

let stack, make, doctor;

beforeAll(async () => {
  stack = await TestStack.start({ scale: 'analysis=0' });
  make = new Procedures(await Clinic.create({}, stack));
  doctor = await make.clinic.as('doctor');
}, 300_000);

afterAll(() => stack?.dispose());

describe('a service that hangs', () => {
  it('is a 504, and holds no other service up', async () => {
    const [pid] = stack.pidsOf('devices');
    process.kill(pid, 'SIGSTOP');
    try {
      const hung = outcomeOf(make.clinic.superuser, 'GET /devices');
      expect(await outcomeOf(doctor, 'GET /procedures')).toBe('200');
      expect(await hung).toMatch(/^504 /);
    } finally {
      process.kill(pid, 'SIGCONT');
    }
  });
});

// A server that the tests are given is not theirs to restart.
(process.env['NATS_URL'] ? describe.skip : describe)('a restart of NATS', () => {
  it('is outlasted by the first-event example, the typed client and a bare EventSource', async () => {
    const hangUp = new AbortController();
    const example = runExample(stack, 'first-event.mjs', { EMAIL: doctor.email, PASSWORD });
    const [byClient, bySource, answers]: string[][] = [[], [], []];
    let source: EventSource | undefined;
    try {
      const earlier = await make.at('abp', 'finalised');
      await example.prints(`finalised ${earlier.id} 200 application/pdf`);
      const client = new BeatBox({ url: stack.url });
      await client.logIn({ email: doctor.email, password: PASSWORD });
      void (async () => {
        for await (const { event } of client.events({
          query: { after: '0', events: ['finalised'] },
          signal: hangUp.signal,
        }))
          byClient.push(event.data.procedureId);
      })();
      await eventually(() => expect(byClient).toEqual([earlier.id]));

      const restarted = stack.replace('nats', stack.pidsOf('nats')[0], 'SIGKILL');
      source = new EventSource(`${stack.url}/v1/events?events=finalised&after=0`, {
        fetch: async (url, init) => {
          const reply = await fetch(url, {
            ...init,
            headers: { ...init.headers, authorization: `Bearer ${doctor.token}` },
          });
          void reply
            .clone()
            .text()
            .then(
              (text) => answers.push(text),
              () => undefined,
            );
          return reply;
        },
      });
      source.onmessage = ({ data }) => bySource.push(JSON.parse(data).subject);
      await restarted;
      const later = await make.confirm(await eventually(() => make.at('abp', 'unreviewed')));

      await example.prints(`finalised ${later.id} 200 application/pdf`);
      await eventually(() => expect([byClient, bySource]).toEqual(Array(2).fill([earlier.id, later.id])));
      expect(answers[0]).toMatch(/^: 50[34] /);
    } finally {
      example.stop();
      hangUp.abort();
      source?.close();
    }
  }, 300_000);
});

describe('a stack that is stopped with its analysis service down', () => {
  it('starts again with everything in it, and analyses once what was sent meanwhile', async () => {
    const files = recordingFor('holter');
    const sent = await make.act(await make.upload(await make.enrol('holter'), files), 'send-for-analysis');
    expect(await outcomeOf(doctor, `GET /procedures/${sent.id}/beats`)).toMatch(/^503 /);
    const signed = await make.at('abp', 'finalised');
    const pdf = await doctor.get(`/procedures/${signed.id}/report.pdf`);
    const patients = await doctor.get('/patients');
    expect((await make.read(sent)).status).toBe('sent-for-analysis');

    await stack.down();
    await stack.up({ scale: 'analysis=2' });

    const again = await logIn(stack, doctor.email);
    expect(await again.get('/patients')).toEqual(patients);
    expect((await again.get(`/procedures/${signed.id}/report.pdf`)).equals(pdf)).toBe(true);
    await eventually(async () => expect((await again.get(`/procedures/${sent.id}`)).status).toBe('analysed'));
    expect(await stack.query('select from analysis.jobs')).toEqual([]);
    const { items } = await again.get(`/procedures/${sent.id}/events`);
    expect(items.filter(({ to }) => to === 'analysed')).toHaveLength(1);
    expect((await again.get(`/procedures/${sent.id}/waveform`)).durationSeconds).toBe(30);
  }, 300_000);
});
