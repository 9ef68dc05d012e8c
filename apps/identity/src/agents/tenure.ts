import { deniesWithin, endOfTenure, type Holdings, holdsAnywhereIn, type Need, unmet } from '@beatbox/access';
import type { Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { effectiveHoldings } from '../abilities/ability';
import { HOLDING_COLUMNS, holdingsOf, isoOf } from '../holdings/holdings';
import { tables } from '../tables';
import type { StoredAgent } from './agent.entity';

/** What an owner holds, and when they themselves end, if they are an agent too. */
export interface Owner extends Holdings {
  endsAt: string | null;
}

export async function ownerWith(work: Work, id: string | null | undefined): Promise<Owner> {
  const owner = await work.unscoped.row(
    tables
      .selectFrom('users')
      .select(HOLDING_COLUMNS)
      .select(sql<string | null>`(select ${isoOf('ends_at')} from agents where agents.id = users.id)`.as('endsAt'))
      .where('id', '=', id ?? null)
      .where('status', '=', 'active'),
  );
  return owner ?? { roles: [], overrides: [], endsAt: null };
}

export function endOf(owner: Owner, needs: readonly Need[]): Date | null {
  const ends = [endOfTenure(owner, needs), owner.endsAt].flatMap((end) => (end ? Date.parse(end) : []));
  return ends.length > 0 ? new Date(Math.min(...ends)) : null;
}

/** The first thing that stops someone from owning an agent: a need that they lack, or a deny that it would get round. */
export async function shortfallOf(
  work: Work,
  owner: Holdings,
  { id, kind, unitPath, needs }: Pick<StoredAgent, 'id' | 'kind' | 'unitPath' | 'needs'>,
): Promise<Need | undefined> {
  const denies = kind === 'service-account' ? deniesWithin(owner, unitPath) : [];
  const lacking = unmet(owner, needs);
  if (lacking || denies.length === 0) return lacking;
  const held = effectiveHoldings('service-account', await holdingsOf(work, id));
  return denies.find((deny) => holdsAnywhereIn(held, deny));
}
