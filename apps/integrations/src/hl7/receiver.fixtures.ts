import type { Delivery, Hl7Destination, Page } from '@beatbox/contracts';
import { eventually, type Person } from '@beatbox/testing';
import { afterAll, expect } from '@jest/globals';
import type { Hl7Message } from '@medplum/core';
import { type Hl7Connection, type Hl7MessageEvent, Hl7Server } from '@medplum/hl7';
import { Message } from 'node-hl7-client';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Server } from 'node:net';
import { text } from 'node:stream/consumers';

const servers: Server[] = [];
afterAll(() => servers.forEach((server) => server.close()));

/** What Medplum's server has received, and how it answers. */
export class Receiver {
  readonly got: Hl7Message[] = [];
  answer = (message: Hl7Message): Hl7Message => message.buildAck();

  readonly serve = (connection: Hl7Connection): void =>
    connection.addEventListener('message', ({ message }: Hl7MessageEvent) => {
      this.got.push(message);
      connection.send(this.answer(message));
    });

  async listen(): Promise<Server> {
    const server = new Hl7Server(this.serve);
    // It hands its first argument to `listen`, which is the one way to keep it on loopback.
    await server.start({ port: 0, host: '127.0.0.1' } as never);
    servers.push(server.server!);
    return server.server!;
  }
}

export async function listening(server: Server): Promise<Server> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  servers.push(server);
  return server;
}

/** Makes a destination of the server, with ways to wait on its log. */
export async function destinationAt(server: Server, by: Person, fields: { unitId: string }) {
  const { port } = server.address() as AddressInfo;
  const body = { host: 'localhost', port, tls: false, ...fields };
  const destination = await by.post<Hl7Destination>('/hl7-destinations', body);
  const path = `/hl7-destinations/${destination.id}`;
  const log = async () =>
    (await by.get<Page<Delivery>>(`/deliveries?includeMerges=true&destinationId=${destination.id}`)).items.reverse();
  const logged = (expected: object[]) => eventually(async () => expect(await log()).toMatchObject(expected));
  const lastResult = (expected: string) =>
    eventually(async () => expect((await log())[0].attempts.at(-1)?.result).toMatch(expected));
  return { destination, path, log, logged, lastResult };
}

/** Reads a field with a second parser, which undoes escapes. */
export const read = (message: Hl7Message, at: string) => new Message({ text: message.toString() }).get(at).toString();
export const observations = (message: Hl7Message) =>
  Object.fromEntries(message.getAllSegments('OBX').map((obx) => [obx.getComponent(3, 1), obx.getField(5)]));
export const DELIVERED = { status: 'delivered' };

/** Makes a webhook, and gives the list that its events are added to. */
export async function webhookEvents(by: Person, fields: object): Promise<Delivery['event'][]> {
  const got: Delivery['event'][] = [];
  const hook = await listening(
    createServer(async (request, response) => {
      got.push(JSON.parse(await text(request)));
      response.writeHead(204, { connection: 'close' }).end();
    }),
  );
  await by.post('/webhooks', { url: `http://localhost:${(hook.address() as AddressInfo).port}/`, ...fields });
  return got;
}
