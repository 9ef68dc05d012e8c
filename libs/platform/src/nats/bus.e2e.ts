import { eventually, TestStack } from '@beatbox/testing';
import { expect, it } from '@jest/globals';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { Bus, busSettings, readSettings } from '../connections';

it('leaves a server that has stopped reading, however much waits to be sent to it', async () => {
  const { environment } = TestStack.shared;
  const url = new URL(environment['NATS_URL'].split(',')[0]);
  const sockets: Socket[] = [];
  const link = createServer((client) => {
    const server = connect(Number(url.port), url.hostname);
    for (const socket of [client, server]) sockets.push(socket.on('error', () => undefined));
    client.pipe(server).pipe(client);
  });
  await once(link.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(link.address() as AddressInfo).port}`;
  const NATS_URL = Object.assign(new URL(url.href), { host }).href;
  const bus = await Bus.connect('cli', readSettings(busSettings, { ...environment, NATS_URL }));
  try {
    const before = bus.nats.info?.client_id;
    for (const socket of sockets) socket.unpipe().pause();
    for (let sent = 0; sent < 64; sent++) bus.nats.publish('nobody', Buffer.alloc(500_000));
    await eventually(() => expect(bus.nats.info?.client_id ?? before).not.toBe(before));
    await eventually(() => expect(bus.connected).toBe(true));
  } finally {
    await bus.nats.close();
    for (const socket of sockets) socket.destroy();
    link.close();
  }
});
