import { eventually, logIn, type Person, SUPERUSER, TestStack } from '@beatbox/testing';
import { hash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seed } from './seed';
import type { User } from './tenants';

/** What a seeded folder depends on. When one of these changes, it is seeded again. New migrations run at its start. */
const SOURCES = 'tools/bench/data/{names,seed,tenants}.ts';

/** A running stack on a seeded data folder, which is kept for the next run. */
export class Site implements AsyncDisposable {
  private constructor(
    readonly stack: TestStack,
    readonly procedures: number,
  ) {}

  static async open(parent: string, procedures: number, program?: string): Promise<Site> {
    const stack = TestStack.on(join(parent, String(procedures)), program);
    const stampFile = join(stack.folder, 'seeded');
    const sources = globSync(SOURCES).sort();
    const stamp = hash('sha256', Buffer.concat(sources.map((file) => readFileSync(file))));
    if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== stamp) {
      await seedAfresh(stack, procedures);
      writeFileSync(stampFile, stamp);
    }
    rmSync(join(stack.folder, 'stack.log'));
    await stack.up();
    return new Site(stack, procedures);
  }

  get databaseUrl(): string {
    return this.stack.environment['DATABASE_URL'];
  }

  pidsOf(...names: string[]): Record<string, number[]> {
    return Object.fromEntries(names.map((name) => [name, this.stack.pidsOf(name)]));
  }

  logIn({ email }: User): Promise<Person> {
    return logIn(this.stack, email, SUPERUSER.password);
  }

  /** Waits until the consumers have taken all that they were sent, so that one round's work is not done in the next. */
  async settle(): Promise<void> {
    const bus = await this.stack.bus();
    const { consumers } = await bus.jetStream.jetstreamManager();
    await eventually(async () => {
      for (const stream of ['facts', 'audit'] as const)
        for await (const { name, num_pending, num_ack_pending } of consumers.list(bus.names.stream(stream)))
          if (num_pending + num_ack_pending > 0) throw new Error(`Events wait for ${name}`);
    }, 300_000).finally(() => bus.close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stack.down();
  }
}

async function seedAfresh(stack: TestStack, procedures: number): Promise<void> {
  console.log(`Seeding ${procedures.toLocaleString('en')} procedures in ${stack.folder}`);
  const startedAt = performance.now();
  rmSync(stack.folder, { recursive: true, force: true });
  mkdirSync(stack.folder, { recursive: true });
  try {
    await stack.up();
    await seed(stack.environment['DATABASE_URL'], procedures);
    // From the next start, Postgres can say when a change was committed.
    await stack.query('alter system set track_commit_timestamp = on');
  } finally {
    await stack.down();
  }
  console.log(`Seeded in ${Math.round((performance.now() - startedAt) / 1000)} s`);
}
