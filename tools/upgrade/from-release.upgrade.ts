import { ROLE_IDS } from '@beatbox/access';
import { TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Before, Cases, Check, Tenant, Waiting } from './case';
import { fewAtOnce } from './few-at-once';
import { Logins } from './logins';
import { NOT_READ, Readings } from './readings';
import { buildRelease, RELEASE_FOLDER } from './release';
import { ReleasedStack } from './released-stack';
import { clientExportsOf, commandLineOf } from './surface';

/** The files of cases to run, such as `access,studies`. By default, all. */
const chosen = process.env['UPGRADE_CASES']?.split(',').map((name) => `${name}.ts`);
const cases: Cases = {};
for (const file of chosen ?? readdirSync('tools/upgrade/cases').sort())
  Object.assign(cases, ((await import(`./cases/${file}`)) as { cases: Cases }).cases);

const released = await buildRelease();
const folder = mkdtempSync(join(tmpdir(), 'beatbox-upgrade-'));
const [data, backup] = [join(folder, 'data'), join(folder, 'backup.tar.gz')];
const release = new ReleasedStack(data);
const environment: Record<string, string> = {
  // The receivers of deliveries listen on loopback.
  BEATBOX_ALLOWED_RANGES: '127.0.0.1/32',
  // As the upgrade steps say, for programs that read the release's FHIR extensions.
  BEATBOX_FHIR_URN_EXTENSIONS: 'on',
};
const logins = new Logins();
const checks = new Map<string, Check>();
const cleanUps: (() => unknown)[] = [];

async function newTenant(): Promise<Tenant> {
  const clinic = await released.Clinic.create({ contactEmails: ['lab@clinic.test'] }, release.stack);
  logins.follow(clinic);
  return { clinic, procedures: new released.Procedures(clinic) };
}

async function storeWithRelease(): Promise<Readings> {
  mkdirSync(data);
  await release.start(environment);
  environment['BEATBOX_PORT'] = new URL(release.stack.url).port;

  const lastWork: [Waiting, () => Promise<unknown>][] = [];
  const before: Before = {
    ...(await newTenant()),
    busy: await newTenant(),
    stack: release.stack,
    released,
    leave: (waiting, work) => lastWork.push([waiting, work]),
    defer: (cleanUp) => cleanUps.push(cleanUp),
  };
  const { clinic } = before;
  const reader = await clinic.hire(...ROLE_IDS);
  await fewAtOnce([...ROLE_IDS], (role) => clinic.as(role));
  for (const [name, store] of Object.entries(cases)) {
    // A case that can't be stored fails alone.
    checks.set(name, await store(before).catch((error: unknown) => () => Promise.reject(error)));
  }

  await logins.refresh();
  await release.settle();
  const readings = new Readings(clinic);
  await readings.take(reader);
  await release.stopAfter(async (now) => {
    for (const [waiting, work] of lastWork) if (waiting === now) await work();
  });
  expect(release.stack.cli(['backup', backup])).toMatchObject({ status: 0 });
  process.stderr.write(`The release stored a clinic, and gave ${readings.count} replies to compare.\n`);
  return readings;
}

async function tidy(): Promise<void> {
  for (const cleanUp of cleanUps) await cleanUp();
  await release.stack.down();
  if (process.env['UPGRADE_KEEP']) process.stderr.write(`The data and logs are in ${folder}\n`);
  else rmSync(folder, { recursive: true, force: true });
}

// Not in `beforeAll`, whose failure would be repeated for every test.
const readings = await storeWithRelease().catch(async (error: unknown) => {
  await tidy();
  throw error;
});
afterAll(tidy);

/** Starts today's code on a folder, and declares what must hold there. */
function opensWhole(stack: TestStack, prepare?: () => void): void {
  beforeAll(async () => {
    prepare?.();
    await stack.up({ environment });
  });
  afterAll(() => stack.down());

  test('everything reads the same, and files and signed PDFs byte for byte', async () => {
    const changes = await readings.changes();
    expect({ count: changes.length, first: changes.slice(0, 40) }).toEqual({ count: 0, first: [] });
  });
}

function staysSound(stack: TestStack): void {
  test('the audit chain verifies', () => {
    expect(stack.cli(['audit', 'verify'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/is intact\. Checked [1-9]\d+ entries/),
    });
  });

  test('no event was set aside, and no process logged an error', () => {
    expect(stack.cli(['dead-letters', 'list'])).toMatchObject({ status: 0, stdout: '' });
    expect(stack.log().match(/^.*"level":"(error|fatal)".*$/gm)).toBeNull();
  });
}

(chosen ? test.skip : test)("the release's clinic has something to show on every route", () => {
  expect(readings.unread.sort()).toEqual(Object.keys(NOT_READ).sort());
});

describe("today's code on the release's data", () => {
  const stack = TestStack.on(data);
  opensWhole(stack);
  test.each(Object.keys(cases))('%s', async (name) => {
    await (checks.get(name) as Check)(stack);
  });
  test("the release's logins can be refreshed", async () => {
    expect(await logins.refresh()).toBeGreaterThan(ROLE_IDS.length);
  });
  staysSound(stack);
});

describe("today's code on the release's backup", () => {
  const stack = TestStack.on(join(folder, 'restored'));
  opensWhole(stack, () => expect(stack.cli(['restore', backup])).toMatchObject({ status: 0 }));
  staysSound(stack);
});

test("the release's commands and flags are all there, and nothing more is required", () => {
  const [was, now] = [commandLineOf(RELEASE_FOLDER), commandLineOf('.')];
  expect(was.offered).toEqual(
    expect.arrayContaining(['beatbox keys rotate --revoke', 'beatbox demo --type <value> abp']),
  );
  expect(was.offered.filter((term) => !now.offered.includes(term))).toEqual([]);
  for (const [command, terms] of Object.entries(was.required))
    expect({ [command]: now.required[command].filter((term) => !terms.includes(term)) }).toEqual({ [command]: [] });
});

test("the client exports all that the release's did", () => {
  const [was, now] = [clientExportsOf(RELEASE_FOLDER), clientExportsOf('.')];
  expect(was).toEqual(expect.arrayContaining(['BeatBox.uploadRecording', 'Schemas', 'FeedOptions.onMissed']));
  expect(was.filter((name) => !now.includes(name))).toEqual([]);
});
