// Part of `npm run test:install`. It runs on the host's Node, and uses nothing of this checkout's packages.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const LIMIT_MS = 60_000;
const ORDER = [
  'MSH|^~\\&|PAS|GH|BEATBOX||20260320093000||ORM^O01|1|P|2.5.1',
  'PID|1||M1^^^GH^MR||Example^Pat||19600517|F',
  'ORC|NW|P1^PAS',
  'OBR|1|P1^PAS||11524-6^EKG study^LN',
].join('\r');

async function until(what, find) {
  for (const end = Date.now() + LIMIT_MS; Date.now() < end; await sleep(250)) {
    const found = await find();
    if (found) return found;
  }
  assert.fail(`Waited in vain for ${what}`);
}

/** A new lab, with a Web Upload account. */
async function newLab(url, superuser) {
  const headers = { 'content-type': 'application/json' };
  async function api(path, body) {
    const reply = await fetch(`${url}/v1${path}`, {
      headers,
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    assert.ok(reply.ok, `${path} answered ${reply.status}`);
    return reply.json();
  }
  headers.authorization = `Bearer ${(await api('/auth/login', superuser)).accessToken}`;
  let unitId;
  for (const path of ['/billing-entities', '/organisations', '/facilities', '/labs']) {
    const zone = path === '/labs' && { timeZone: 'Australia/Perth' };
    ({ id: unitId } = await api(path, { name: 'Connected', country: 'AU', parentId: unitId, ...zone }));
  }
  const account = await api('/service-accounts', {
    name: 'Connector',
    unitId,
    roles: [{ role: 'web-upload', unitId }],
  });
  return { api, labId: unitId, account };
}

async function sendOrder(port) {
  const socket = connect(port, '127.0.0.1');
  socket.write(`\x0b${ORDER}\r\x1c\r`);
  const [answer] = await once(socket, 'data', { signal: AbortSignal.timeout(LIMIT_MS) }).finally(() =>
    socket.destroy(),
  );
  assert.match(String(answer), /MSA\|AA\|1/);
}

/** The record numbers on the worklist, as a cart would ask for them. */
async function worklist(folder, port) {
  const { Client, log, requests } = createRequire(join(folder, 'package.json'))('dcmjs-dimse');
  log.disableAll(false);
  const [client, request, found] = [new Client(), requests.CFindRequest.createWorklistFindRequest({}), []];
  request.on('response', (reply) => reply.hasDataset() && found.push(reply.getDataset().getElement('PatientID')));
  client.addRequest(request);
  client.send('127.0.0.1', port, 'CART', 'BEATBOX');
  await once(client, 'closed', { signal: AbortSignal.timeout(LIMIT_MS) });
  return found;
}

/** Takes an HL7 order to the API and to the DICOM worklist, and a file to the inbox, with the `beatbox` that is installed in `folder`. */
export async function checkConnect({ folder, env, url, superuser, pdf }) {
  const { api, labId, account } = await newLab(url, superuser);
  const watched = join(folder, 'downloads');
  mkdirSync(watched);
  const flags = `connect --url ${url} --lab ${labId} --hl7-port 0 --dicom-port 0 --settle 1 --folder downloads`;
  const connector = spawn('node_modules/.bin/beatbox', flags.split(' '), {
    cwd: folder,
    env: { ...env, BEATBOX_CLIENT_ID: account.clientId, BEATBOX_CLIENT_SECRET: account.clientSecret },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(connector, 'exit');
  let output = '';
  connector.stdout.on('data', (text) => (output += text));
  try {
    const [, hl7, dicom] = await until('the connector', () =>
      /HL7 on \S+:(\d+).*DICOM on \S+:(\d+).*Ready/s.exec(output),
    );
    const listed = (path) => async () => (await api(`${path}?labId=${labId}`)).items[0];
    await sendOrder(Number(hl7));
    assert.equal((await until('the order', listed('/orders'))).placerNumber, 'P1');
    await until('the worklist', async () => (await worklist(folder, Number(dicom))).includes('M1'));
    copyFileSync(pdf, join(watched, 'cart.pdf'));
    assert.equal((await until('the file', listed('/inbox'))).files[0].name, 'cart.pdf');
  } finally {
    connector.kill('SIGTERM');
    await ended;
  }
}
