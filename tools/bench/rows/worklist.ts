import { Ability } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import { Caller, scopedTo } from '@beatbox/platform';
import { PostgresQueryCompiler } from 'kysely';
import { deepStrictEqual } from 'node:assert';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Procedures } from '../../../apps/procedures/src/procedure/find';
import { pageQuery } from '../../../apps/procedures/src/worklist/worklist';
import { ADMIN, DOCTOR, type User } from '../data/tenants';
import type { Figure } from '../figures';
import { json, type Request } from '../measure';
import type { BareSettings } from '../peers/bare-server';
import { race } from '../race';
import type { Run } from '../run';

const PAGE = 50;
const CALLERS = { Doctor: DOCTOR, admin: ADMIN };

/** The very SQL that the service runs for this user's first page. */
function queryFor(user: User): BareSettings['queries'][number] {
  const ability = Ability.of(user);
  const caller = new Caller({ id: user.id, kind: 'user', name: user.email }, '', [user.unitPath], ability);
  const query = scopedTo(Procedures, caller, pageQuery(allOf([]), { sort: 'priority', limit: PAGE }));
  const { sql, parameters } = new PostgresQueryCompiler().compileQuery(query.toOperationNode(), { queryId: '' });
  return { text: sql, values: [...parameters] };
}

async function idsFrom(request: Request): Promise<string[]> {
  const { items } = await json<{ items: { id: string }[] }>(request);
  return Array.from({ length: PAGE }, (_, index) => items[index].id);
}

export async function worklist(run: Run): Promise<Figure[]> {
  const site = await run.site();
  using bare = fork('tools/bench/peers/bare-server.ts');
  bare.send({
    pool: { connectionString: site.databaseUrl, options: '-c search_path=procedures,public -c jit=off', max: 10 },
    queries: Object.values(CALLERS).map(queryFor),
  } satisfies BareSettings);
  const [bareUrl] = (await once(bare, 'message')) as [string];

  const figures: Figure[] = [];
  for (const [index, [name, user]] of Object.entries(CALLERS).entries()) {
    const ours = { url: `${site.stack.url}/v1/procedures?limit=${PAGE}`, token: (await site.logIn(user)).token };
    const theirs = { url: `${bareUrl}/${index}` };
    deepStrictEqual(await idsFrom(theirs), await idsFrom(ours));
    const pids = site.pidsOf('gateway', 'nats', 'procedures', 'audit', 'postgres');
    const result = await race(
      [
        { name: 'BeatBox', requests: [ours], pids, settle: () => site.settle() },
        { name: 'Bare', requests: [theirs], pids: { fastify: [Number(bare.pid)], ...site.pidsOf('postgres') } },
      ],
      run.options.rounds,
    );
    const work = `Worklist page of the ${name}, against bare Fastify`;
    figures.push({ work, unit: 'requests/s', target: { atLeast: 0.5 }, ...result });
  }
  return figures;
}
