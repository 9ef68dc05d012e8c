import '@beatbox/unit-testing';
import { AddressRule, SecretBox } from '@beatbox/platform';
import { afterAll, beforeAll, beforeEach, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { RelyingParty } from './relying-party';

let issuer: string, asked: string[], answer: (response: ServerResponse) => unknown;
const server = createServer((request, response) => {
  asked.push(request.url ?? '');
  answer(response.setHeader('content-type', 'application/json'));
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
beforeEach(() => void (asked = []));
afterAll(() => void server.close().closeAllConnections());

function party(allowedRanges = '127.0.0.1/32'): RelyingParty {
  Object.assign(process.env, { BEATBOX_PUBLIC_URL: issuer, BEATBOX_ALLOWED_RANGES: allowedRanges });
  return new RelyingParty(new AddressRule(), new SecretBox('secret', 'identity'));
}

function discoveryWith(changes: object): typeof answer {
  const endpoints = { authorization_endpoint: issuer, token_endpoint: issuer, jwks_uri: issuer };
  return (response) => response.end(JSON.stringify({ issuer, ...endpoints, ...changes }));
}

it('calls a private address only in a range that the operator allows', async () => {
  answer = discoveryWith({});
  await expect(party('192.0.2.0/24').discover(issuer)).rejects.toThrow(/public address/);
  expect(asked).toEqual([]);
  expect(await party().discover(issuer)).toMatchObject({ issuer });
});

it('follows no redirect', async () => {
  answer = (response) => response.writeHead(302, { location: `${issuer}/elsewhere` }).end();
  await expect(party().discover(issuer)).rejects.toThrow(/HTTP 302/);
  expect(asked).toEqual(['/.well-known/openid-configuration']);
});

it('reads no more than 1 MB', async () => {
  answer = discoveryWith({ padding: 'x'.repeat(1_000_000) });
  await expect(party().discover(issuer)).rejects.toThrow(/over 1 MB/);
});

it('sends no browser to a script', async () => {
  answer = discoveryWith({ authorization_endpoint: 'javascript:alert(1)' });
  await expect(party().discover(issuer)).rejects.toThrow(/no usable authorization_endpoint/);
});

it('repeats nothing of an answer that is not JSON', async () => {
  answer = (response) => response.end('private words');
  await expect(party().discover(issuer)).rejects.toMatchObject({
    code: 'sso-refused',
    message: expect.not.stringContaining('private'),
  });
});
