import { afterAll, expect, it, jest } from '@jest/globals';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import net, { type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import { serveMllp } from './hl7/mllp';
import { LIMITS } from './limits';
import { type Door, listen, portOf } from './listen';
import { readSettings } from './settings';

jest.spyOn(console, 'log').mockImplementation(() => undefined);
const [host, folder, servers] = ['127.0.0.1', mkdtempSync(join(tmpdir(), 'beatbox-tls-')), [] as Server[]];
afterAll(() => {
  servers.forEach((server) => server.close());
  rmSync(folder, { recursive: true });
});

async function echoing(door: Partial<Door> = {}): Promise<number> {
  servers.push(
    await listen(
      { host, ...door },
      0,
      (socket) => void serveMllp(socket, async (bytes, isTooLong) => (isTooLong ? Buffer.from('long') : bytes)),
    ),
  );
  return portOf(servers.at(-1)!);
}

function exchange(socket: Socket, ...pieces: string[]): Promise<string> {
  let got = '';
  for (const piece of pieces) socket.write(piece);
  socket
    .end()
    .on('data', (chunk) => (got += chunk))
    .on('error', () => undefined);
  return new Promise((resolve) => socket.on('close', () => resolve(got)));
}

const framed = (text: string) => `\x0b${text}\x1c\r`;

it('answers each frame in order, however it is cut up, and survives one that is too long', async () => {
  const pieces = [
    'noise\x0blost',
    '\x0bo',
    `ne\x1c\r${framed('two')}`,
    framed('x'.repeat(LIMITS.messageBytes + 1)),
    framed('three'),
  ];
  expect(await exchange(net.connect(await echoing(), host), ...pieces)).toBe(
    ['one', 'two', 'long', 'three'].map(framed).join(''),
  );
});

it('drops a sender that is not on the list', async () => {
  expect(await exchange(net.connect(await echoing({ allow: ['127.0.0.2'] }), host), framed('a'))).toBe('');
  expect(await exchange(net.connect(await echoing({ allow: ['127.0.0.0/24'] }), host), framed('a'))).toBe(framed('a'));
});

it('listens beyond loopback only with a list', () => {
  const args = `--url http://127.0.0.1 --lab ${'0'.repeat(36)} --hl7-port 2575 --host 0.0.0.0`.split(' ');
  expect(() => readSettings(args, { BEATBOX_CLIENT_ID: 'a', BEATBOX_CLIENT_SECRET: 'b' })).toThrow('--allow');
});

(spawnSync('openssl', ['version']).status === 0 ? it : it.skip)(
  'admits only a client with a trusted certificate (needs openssl)',
  async () => {
    const [server, cart, stranger] = ['server', 'cart', 'stranger'].map((name) => {
      const [cert, key] = ['crt', 'key'].map((kind) => join(folder, `${name}.${kind}`));
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -addext subjectAltName=IP:127.0.0.1'.split(' ');
      execFileSync('openssl', [...request, '-subj', `/CN=${name}`, '-out', cert, '-keyout', key], { stdio: 'ignore' });
      return { cert, key };
    });
    const port = await echoing({ tlsCert: server.cert, tlsKey: server.key, tlsCa: cart.cert });
    const as = (own?: typeof cart) =>
      exchange(
        tls.connect({
          host,
          port,
          ca: readFileSync(server.cert),
          ...(own && { cert: readFileSync(own.cert), key: readFileSync(own.key) }),
        }),
        framed('a'),
      );
    expect([await as(cart), await as(stranger), await as()]).toEqual([framed('a'), '', '']);
  },
);
