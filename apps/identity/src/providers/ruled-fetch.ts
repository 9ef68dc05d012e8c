import type { AddressRule } from '@beatbox/platform';
import http from 'node:http';
import https from 'node:https';
import type { CustomFetch } from 'openid-client';

const MAX_ANSWER_BYTES = 1_000_000;

/** No usable answer came. The message says why, in words of our own. */
export class NoAnswer extends Error {}

/**
 * A `fetch` for openid-client that keeps to the address rule. It covers every endpoint that a discovery document names,
 * as well as the issuer that an admin typed.
 */
export function ruledFetch(addresses: AddressRule): CustomFetch {
  return async (address, { method, headers, body, signal }) => {
    const url = new URL(address);
    const encrypted = url.protocol === 'https:';
    const lookup = await addresses.lookupFor(url.hostname, encrypted);
    // Node's own client follows no redirect. With no agent, it shares no connection and uses no proxy.
    const answer = await new Promise<http.IncomingMessage>((resolve, reject) => {
      (encrypted ? https : http)
        .request(url, { method, headers, lookup, signal, agent: false }, resolve)
        .on('error', reject)
        .on('close', () => reject(new NoAnswer('The connection closed with no answer')))
        .end(body instanceof URLSearchParams ? body.toString() : undefined);
    });
    const bytes = await readAll(answer);
    const status = answer.statusCode ?? 0;
    if (status !== 200 && (status < 400 || status > 499)) throw new NoAnswer(`It answered HTTP ${status}`);
    return new Response(bytes, { status, headers: { 'content-type': answer.headers['content-type'] ?? '' } });
  };
}

async function readAll(answer: http.IncomingMessage): Promise<Buffer<ArrayBuffer>> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of answer as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_ANSWER_BYTES) throw new NoAnswer(`Its answer is over ${MAX_ANSWER_BYTES / 1e6} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
