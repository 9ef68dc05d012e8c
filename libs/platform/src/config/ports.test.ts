import { describe, expect, it } from '@jest/globals';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { isListening, LOOPBACK, portFrom, reservePort } from './ports';

async function withServer(port, use) {
  const server = createServer((socket) => socket.destroy()).listen(port, LOOPBACK);
  await once(server, 'listening');
  try {
    return await use(server.address().port);
  } finally {
    await once(server.close(), 'close');
  }
}

describe('a reserved port', () => {
  it('is below those that the system hands out, and a server can listen on it', async () => {
    const port = await portFrom('BEATBOX_PORT', 0);
    expect(port).toBeLessThan(32_768);
    expect(await isListening(port)).toBe(false);
    expect(await withServer(port, isListening)).toBe(true);
  });

  it('is not given out again while nothing listens on it', async () => {
    const port = await reservePort();
    await expect(reservePort(LOOPBACK, { first: port, last: port })).rejects.toThrow(
      `No port from ${port} to ${port} can be used on 127.0.0.1 (EADDRINUSE).`,
    );
  });

  it("is never another program's", () =>
    withServer(0, (port) => expect(reservePort(LOOPBACK, { first: port, last: port })).rejects.toThrow('EADDRINUSE')));
});

describe('a port that a variable names', () => {
  it("is kept if it is free, and refused by the variable's name if not", async () => {
    const port = await reservePort();
    expect(await portFrom('BEATBOX_NATS_PORT', port)).toBe(port);
    await withServer(port, () =>
      expect(portFrom('BEATBOX_NATS_PORT', port)).rejects.toThrow(
        `Port ${port} can't be used (EADDRINUSE). Set BEATBOX_NATS_PORT to another.`,
      ),
    );
  });
});
