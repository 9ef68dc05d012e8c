import type { PublicEvent } from '@beatbox/contracts';
import type { Api } from '@beatbox/testing';
import { createParser } from 'eventsource-parser';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';

/** A live feed on a plain socket, which is light enough to have thousands of. It never reconnects by itself. */
export class FeedReader {
  /** The ids of its CloudEvents. */
  readonly got: string[] = [];
  lastEventId = '';
  hasEnded = false;

  private constructor(readonly response: IncomingMessage) {}

  /** Resolves once the feed is ready. */
  static async open({ url, token }: Api, after?: string): Promise<FeedReader> {
    const headers = { authorization: `Bearer ${token}`, ...(after && { 'last-event-id': after }) };
    const [response] = (await once(get(`${url}/v1/events`, { headers, agent: false }), 'response')) as [
      IncomingMessage,
    ];
    if (response.statusCode !== 200) throw new Error(`A feed was answered ${response.statusCode}`);
    const reader = new FeedReader(response);
    const parser = createParser({
      onEvent({ id = '', event, data }) {
        reader.lastEventId = id;
        if (event !== 'ready') reader.got.push((JSON.parse(data) as PublicEvent).id);
      },
    });
    response.setEncoding('utf8').on('data', (text: string) => parser.feed(text));
    response.on('error', () => undefined).on('close', () => (reader.hasEnded = true));
    await once(response, 'data');
    return reader;
  }
}
