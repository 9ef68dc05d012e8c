import type { PublicEvent } from '@beatbox/contracts';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { type AddressInfo, createServer, type Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import type { Before } from './case';

// A try that is answered late is repeated, so these tell messages apart by their ids, as a real receiver does.

async function listen(server: Server, { defer }: Before): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => server.close());
  return (server.address() as AddressInfo).port;
}

export interface WebhookReceiver {
  /** The webhook's path in the API. */
  path: string;
  /** While it is not, it answers 503. */
  isUp: boolean;
  /** The events that it accepted for a procedure. Each was signed with the secret that the release gave. */
  eventsOf(procedure: { id: string }): PublicEvent[];
}

export async function webhookOn(before: Before, unitId: string, fields: object = {}): Promise<WebhookReceiver> {
  const accepted = new Map<string, PublicEvent>();
  const server = createHttpServer(async (request, response) => {
    const body = await text(request);
    if (receiver.isUp) {
      const event = new Webhook(secret).verify(body, request.headers as Record<string, string>) as PublicEvent;
      accepted.set(event.id, event);
    }
    response.writeHead(receiver.isUp ? 204 : 503, { connection: 'close' }).end();
  });
  const url = `http://127.0.0.1:${await listen(server, before)}/`;
  const body = { unitId, url, ...fields };
  const { id, secret } = await before.clinic.superuser.post<{ id: string; secret: string }>('/webhooks', body);
  const receiver: WebhookReceiver = {
    path: `/webhooks/${id}`,
    isUp: true,
    eventsOf: (procedure) => [...accepted.values()].filter(({ subject }) => subject === procedure.id),
  };
  return receiver;
}

/** Makes an HL7 destination that accepts everything, and returns its messages by control id. */
export async function hl7On(before: Before, unitId: string): Promise<Map<string, string>> {
  const messages = new Map<string, string>();
  const server = createServer((socket) => {
    let message = '';
    socket.on('error', () => undefined);
    socket.setEncoding('utf8').on('data', (chunk: string) => {
      message += chunk;
      if (!message.endsWith('\x1c\r')) return;
      const controlId = message.split('|')[9];
      socket.write(`\vMSH|^~\\&|||||||ACK|${controlId}|P|2.5.1\rMSA|AA|${controlId}\r\x1c\r`);
      messages.set(controlId, message);
      message = '';
    });
  });
  const port = await listen(server, before);
  await before.clinic.superuser.post('/hl7-destinations', { unitId, host: '127.0.0.1', port, tls: false });
  return messages;
}
