import { PASSWORD, pdfText, TestStack } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cases } from '../case';
import { RELEASE_CLI } from '../release';

export const cases: Cases = {
  "the release's client logs in, lists, uploads, signs, downloads and follows events": async ({
    clinic,
    procedures,
    released,
  }) => {
    const { email } = await clinic.hire('cardiac-tech', 'doctor');
    const { id } = await procedures.enrol('ecg');

    return async ({ url }) => {
      const client = new released.BeatBox({ url });
      const path = { id };
      await client.logIn({ email, password: PASSWORD });
      const enrolled = await Array.fromAsync(client.list('/procedures', { query: { status: ['enrolled'], limit: 2 } }));
      expect(enrolled.map((row) => row.id)).toContain(id);

      const files = released.recordingFor('ecg').map(({ name, bytes }) => new File([Buffer.from(bytes)], name));
      const recorded = await client.uploadRecording(id, files);
      expect(await client.can('confirm-ecg:reportpage', recorded)).toBe(true);
      expect(await client.can('create:user', recorded)).toBe(false);
      const body = { text: 'By the earlier client.', version: recorded.version };
      const { version } = await client.put('/procedures/{id}/conclusion', { path, body });
      const refusal: unknown = await client
        .post('/procedures/{id}/confirm', { path, body: { version: 0 } })
        .catch((error) => error);
      expect(released.isProblem(refusal, 'stale-version')).toBe(true);
      await client.post('/procedures/{id}/confirm', { path, body: { version } });
      expect(await pdfText(await (await client.download('/procedures/{id}/report.pdf', { path })).bytes())).toContain(
        body.text,
      );

      const seen: string[] = [];
      for await (const { event } of client.events({ query: { after: '0' }, signal: AbortSignal.timeout(60_000) }))
        if (event.subject === id && seen.push(event.data.event) === 4) break;
      expect(seen).toEqual(['enrolled', 'unreviewed', 'updated', 'finalised']);
      await client.logOut();
    };
  },

  "the release's demo ends with a signed PDF": async () => async (stack) => {
    const out = join(stack.folder, 'demo.pdf');
    expect(TestStack.on(stack.folder, RELEASE_CLI).cli(['demo', '--out', out])).toMatchObject({
      status: 0,
      // It joined the running stack, and did not start one of its own.
      stdout: expect.stringContaining(`Log in at ${stack.url}`),
    });
    expect(await pdfText(readFileSync(out))).toMatch(/signed by.*Dana Demo/i);
  },
};
