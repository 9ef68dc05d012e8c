import { type Cut, Proxy } from './proxy';

export const portOf = (url: string): number => Number(new URL(url).port);

/** The way from some replicas to Postgres and to each NATS node. */
export class Machine {
  private constructor(
    readonly database: Proxy,
    readonly nats: Proxy[],
    /** An administrator's variables, as seen from this machine. */
    readonly environment: Record<string, string>,
  ) {}

  static async linkedTo({ DATABASE_URL, NATS_URL }: Record<string, string>): Promise<Machine> {
    const nodes = NATS_URL.split(',');
    const [database, ...nats] = await Promise.all([DATABASE_URL, ...nodes].map((url) => Proxy.to(portOf(url))));
    return new Machine(database, nats, {
      DATABASE_URL: database.reroute(DATABASE_URL),
      NATS_URL: nodes.map((url, index) => nats[index].reroute(url)).join(),
    });
  }

  get links(): Proxy[] {
    return [this.database, ...this.nats];
  }

  cut(how: Cut, links = this.links): void {
    for (const link of links) link.cut(how);
  }

  mend(links = this.links): void {
    for (const link of links) link.mend();
  }
}
