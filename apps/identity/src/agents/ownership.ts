import type { Actor, Ownership, Standing } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { type RawBuilder, sql } from 'kysely';
import { isoOf } from '../holdings/holdings';
import { tables } from '../tables';

type IdInSql = string | RawBuilder<unknown>;

/** For a query on `agents`. An agent ends by the clock alone, so that is never stored. */
export const STANDING = sql<Standing>`
  case when agents.ends_at <= now() then 'ended' when agents.orphaned then 'orphaned' else 'owned' end`;

/** An `Actor` in JSON, or null. */
export function actorWith(id: IdInSql): RawBuilder<Actor | null> {
  return sql`(select json_build_object('id', actor.id, 'kind', actor.kind, 'name', trim(first_name || ' ' || last_name))
    from users actor where actor.id = ${id})`;
}

/** For a query on `agents`. */
export const OWNERSHIP = sql<Ownership>`json_build_object(
  'madeBy', ${actorWith(sql`agents.made_by`)}, 'owner', ${actorWith(sql`agents.owner_id`)},
  'standing', ${STANDING}, 'endsAt', ${isoOf('agents.ends_at')})`;

/** An `Ownership` in JSON. Name the id's table, as in `directories.id`. */
export function ownershipOf(id: IdInSql): RawBuilder<Ownership> {
  const unknown: Ownership = { madeBy: null, owner: null, standing: 'orphaned', endsAt: null };
  return sql`coalesce((select ${OWNERSHIP} from agents where agents.id = ${id}), ${JSON.stringify(unknown)}::json)`;
}

/** False once the grant that it was made under has expired. Name the id's table. */
export function agentRuns(id: IdInSql): RawBuilder<boolean> {
  return sql`not exists (select from agents where agents.id = ${id} and agents.ends_at <= now())`;
}

/** Rule 4: whether the person with this address controls the agent, which then may not change their rights. */
export async function isKeeper(work: Work, agentId: string, email: string): Promise<boolean> {
  const kept = await work.unscoped.row(
    tables
      .selectFrom('agents')
      .innerJoin('users', (join) => join.on('users.id', '=', ({ fn }) => fn.any('keepers')))
      .select('agents.id')
      .where((is) => is.and({ 'agents.id': agentId, email })),
  );
  return Boolean(kept);
}
