import { asyncApiDocument, type Page, type Procedure, PublicEvent } from '@beatbox/contracts';
import {
  blockAfter,
  Clinic,
  type Example,
  integratorsPages,
  PASSWORD,
  Procedures,
  runExample,
  TestStack,
  unique,
} from '@beatbox/testing';
import { afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { parseEnv } from 'node:util';
import { STUDY_CODES } from './results/codes';
import { MEASURES } from './results/measurements';

const stack = TestStack.shared;

let clinic: Clinic, signed: Procedure, login: object, credentials: object, example: Example | undefined;
const sign = () => new Procedures(clinic).at('abp', 'finalised');

/** Runs an example, and returns the function that waits for it to print something. */
function run(name: string, variables: object): Example['prints'] {
  example = runExample(stack, name, variables);
  return example.prints;
}

beforeAll(async () => {
  clinic = await Clinic.create();
  signed = await sign();
  login = { EMAIL: (await clinic.as('organisation-admin')).email, PASSWORD };
  credentials = parseEnv(await run('credentials.mjs', login)(/CLIENT_SECRET=.+\n/));
});
afterEach(() => example?.stop());

describe('an example for integrators', () => {
  it('gets the reports signed before and after it starts, from the live feed', async () => {
    const prints = run('first-event.mjs', login);
    await prints(`finalised ${signed.id} 200 application/pdf`);
    await prints(`finalised ${(await sign()).id} 200 application/pdf`);
  });

  it('follows reports with the typed client', async () => {
    await run('follow.ts', credentials)(`finalised ${signed.id} application/pdf`);
  });

  it('lists reports by FHIR', async () => {
    await run('reports.mjs', credentials)(`final ${signed.id} Within normal limits.`);
  });

  it.each([
    ['webhook.mjs', 'finalised', '/webhooks'],
    ['results.mjs', 'F', '/hl7-destinations'],
  ])('registers the receiver in %s, which is sent a report', async (name, status, path) => {
    const prints = run(name, credentials);
    await prints('listening');
    await prints(`${status} ${(await sign()).id}`);
    // Its port is about to be free, and may go to another test's server.
    const admin = await clinic.as('organisation-admin');
    await admin.delete(`${path}/${(await admin.get<Page<{ id: string }>>(path)).items[0].id}`);
  });

  (stack.pidsOf('nats').length > 0 ? it : it.skip)('subscribes over NATS', async () => {
    const { stdout } = stack.cli(['subscriber', 'add', unique('emr'), '--unit', clinic.facility.id]);
    const prints = run('subscriber.mjs', parseEnv(stdout));
    await prints(`enrolled ${signed.id}`);
    await prints(`finalised ${signed.id}`);
  });

  it('lists every code that a result can have', () => {
    const codes = [...Object.values(STUDY_CODES), ...Object.values(MEASURES).flat()].map(({ code }) => code);
    const pages = integratorsPages();
    expect(codes.filter((code) => !pages.includes(`\`${code}\``))).toEqual([]);
  });

  it('shows an event as the contract has it, which the gateway serves', async () => {
    const event: unknown = JSON.parse(blockAfter('json'));
    expect(PublicEvent.parse(event)).toEqual(event);
    expect(await (await fetch(`${stack.url}/asyncapi.json`)).json()).toEqual(asyncApiDocument());
  });
});
