import { BeatBox, type Body, type Schemas } from '@beatbox/client';
import { join } from 'node:path';
import { LIMITS } from './limits';
import { causeOf, log } from './log';
import type { Settings } from './settings';
import { readJson, replaceJson } from './spool/disk';

type State = Omit<Body<'post', '/connectors/check-in'>, 'labId' | 'name'>;
type Sender = State['senders'][number];

interface Memory {
  timeZone?: string;
  codes: Schemas['TestCodeTable']['codes'];
  orders?: Schemas['Order'][];
  senders: Sender[];
}

const MOST_SENDERS = 100;

/** For a request that carries no file. */
export const soon = (): { signal: AbortSignal } => ({ signal: AbortSignal.timeout(30_000) });

/** The lab in BeatBox, and what was last known of it, which serves through an outage and a restart. */
export class Lab {
  readonly api: BeatBox;
  readonly id: string;
  private saved: Promise<unknown> = Promise.resolve();
  private lastSaved = '';

  private constructor(
    private readonly settings: Settings,
    private readonly file: string,
    readonly known: Memory,
  ) {
    this.api = new BeatBox(settings);
    this.id = settings.lab;
  }

  static async open(settings: Settings, folder: string): Promise<Lab> {
    const file = join(folder, 'lab.json');
    return new Lab(settings, file, (await readJson<Memory>(file)) ?? { codes: [], senders: [] });
  }

  heardFrom(channel: Sender['channel'], given: string): void {
    const name = plain(given);
    const others = this.known.senders.filter((one) => one.channel !== channel || one.name !== name);
    this.known.senders = [{ channel, name, lastHeardAt: new Date().toISOString() }, ...others].slice(0, MOST_SENDERS);
  }

  /** Returns how many held messages a person wants tried again. */
  async checkIn(state: Omit<State, 'senders'>): Promise<number> {
    const body = { ...state, senders: this.known.senders, labId: this.id, name: this.settings.name };
    const { retries, ...told } = await this.api.post('/connectors/check-in', { body, ...soon() });
    await this.remember(told);
    return retries;
  }

  async readCodes(): Promise<void> {
    await this.remember(await this.api.get('/labs/{id}/test-codes', { path: { id: this.id }, ...soon() }));
  }

  async readOrders(): Promise<void> {
    const orders: Schemas['Order'][] = [];
    for await (const order of this.api.list('/orders', {
      query: { labId: this.id, status: ['open', 'enrolled'], limit: 200 },
      ...soon(),
    }))
      if (orders.push(order) === LIMITS.worklistOrders) break;
    await this.remember({ orders });
  }

  private async remember(news: Partial<Memory>): Promise<void> {
    Object.assign(this.known, news);
    const save = async (): Promise<void> => {
      const now = JSON.stringify(this.known);
      if (now !== this.lastSaved) await replaceJson(this.file, this.known);
      this.lastSaved = now;
    };
    // On a full disk this fails, and only passing on the spool makes room.
    await (this.saved = this.saved
      .then(save)
      .catch((error: unknown) => log(`What is known of the lab could not be saved: ${causeOf(error)}`)));
  }
}

/** A sender's words as one line that the API takes. */
export function plain(text: string, length = 200): string {
  return (
    text
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .slice(0, length)
      .toWellFormed() || 'Unnamed'
  );
}
