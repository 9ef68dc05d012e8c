import { startS3 } from '@beatbox/unit-testing';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Files } from './files';

let s3, asked, role;

/** As a container's agent answers. */
const agent = createServer((_request, response) => {
  asked++;
  if (!role) return void response.writeHead(500).end();
  const Expiration = new Date(Date.now() + role.minutes * 60_000).toISOString();
  response.end(JSON.stringify({ AccessKeyId: role.keyId, SecretAccessKey: 'S3RVER', Token: 'token', Expiration }));
});

const storeWith = (keys = {}) =>
  Files.fromEnvironment({ S3_ENDPOINT: s3.environment.S3_ENDPOINT, S3_BUCKET: 'beatbox', ...keys }).store;

beforeAll(async () => {
  s3 = await startS3();
  await once(agent.listen(0, '127.0.0.1'), 'listening');
  // The SDK reads this file's own copy of the environment, where the agent is the only source of credentials.
  for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) Reflect.deleteProperty(process.env, name);
  Object.assign(process.env, {
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: join(s3.folder, 'none'),
    AWS_SHARED_CREDENTIALS_FILE: join(s3.folder, 'none'),
    AWS_CONTAINER_CREDENTIALS_FULL_URI: `http://127.0.0.1:${agent.address().port}/credentials`,
  });
});
beforeEach(() => void ([asked, role] = [0, { keyId: 'S3RVER', minutes: 60 }]));
afterAll(async () => {
  agent.close().closeAllConnections();
  await s3.stop();
});

describe('an S3 store with no keys', () => {
  it("uses its role's credentials, and asks for them once", async () => {
    const store = storeWith();
    await store.write('a', [Buffer.from('by role')]);
    expect([await text(await store.read('a')), asked]).toEqual(['by role', 1]);
  });

  it('takes new credentials when those that it has are about to expire', async () => {
    const store = storeWith();
    role = { keyId: 'WITHDRAWN', minutes: 0.5 };
    await expect(store.write('a', [])).rejects.toMatchObject({ code: 'InvalidAccessKeyId' });
    role = { keyId: 'S3RVER', minutes: 60 };
    await store.write('a', []);
  });

  it('is unavailable while it can get none, and then recovers', async () => {
    const store = storeWith();
    role = undefined;
    await expect(store.write('a', [])).rejects.toMatchObject({ status: 503 });
    role = { keyId: 'S3RVER', minutes: 60 };
    await store.write('a', []);
  });
});

it('an S3 store with keys asks nobody for others', async () => {
  await storeWith(s3.environment).write('a', []);
  expect(asked).toBe(0);
});
