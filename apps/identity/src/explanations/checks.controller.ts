import { Ability, explain, isAdminRole, levelOf, ROLE_IDS } from '@beatbox/access';
import {
  type Answer,
  checkAccess,
  type Input,
  listColleagues,
  lookUpAdmins,
  lookUpUserRights,
} from '@beatbox/contracts';
import { Call, Handle, notFound, prepared } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { pageOfPeople } from '../accounts/listing';
import { followAlias, inReach, isVisible } from '../accounts/people';
import { actorOf, PEOPLE, signatureOf, UserEntity } from '../accounts/user.entity';
import { HOLDINGS, holdingsOf, IS_CURRENT, type UserHoldings } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { holdersOf } from './decisions';

/** As many as a lab may have contacts. */
const MAX_ADMINS = 20;

/** Plain answers to who may do what, for programs and for other services. */
@Controller()
export class ChecksController {
  constructor(private readonly units: Units) {}

  /** Checks of oneself need no query. Those of others share one, and nothing about a user is cached. */
  @Handle(checkAccess)
  async check({ body: { checks } }: Input<typeof checkAccess>, call: Call): Promise<Answer<typeof checkAccess>> {
    const me = call.caller.id;
    const paths = await this.units.pathsOf(call, checks);
    const others = await visibleHoldings(
      call,
      checks.flatMap(({ userId = me }) => (userId === me ? [] : userId)),
    );
    const viewed = new Set(others.size > 0 ? [...paths.values()].filter((path) => inReach(call, path)) : []);
    const results = checks.map(({ userId = me, permission, unitId }) => {
      const unitPath = paths.get(unitId);
      if (!unitPath) return { allowed: false };
      if (userId === me) return { allowed: call.can(permission, { id: unitId, unitPath }) };
      const holdings = viewed.has(unitPath) && others.get(userId);
      return { allowed: holdings ? explain(holdings, permission, unitPath).allowed : false };
    });
    return { results };
  }

  @Handle(listColleagues)
  async colleagues(
    { params, query }: Input<typeof listColleagues>,
    call: Call,
  ): Promise<Answer<typeof listColleagues>> {
    const unitPath = await this.units.pathOf(call, params.id);
    if (!unitPath || levelOf(unitPath) !== 'lab' || !call.caller.belongsTo(unitPath)) throw notFound('lab');
    if (!call.can('confirm-on-behalf:reportpage', { unitPath }))
      call.require('request-review:reportpage', { unitPath });
    return pageOfPeople<{ id: string; name: string }>(call.unscoped, {
      ...query,
      columns: sql`first_name || ' ' || last_name as name`,
      where: holdersOf({ permission: query.permission, unitPath }),
    });
  }

  @Handle(lookUpUserRights)
  async rights(
    { userId, unitPath }: Input<typeof lookUpUserRights>,
    call: Call,
  ): Promise<Answer<typeof lookUpUserRights>> {
    const user = await call.unscoped.em.findOne(UserEntity, await followAlias(call, userId));
    if (!user) return null;
    const permissions = Ability.of(await holdingsOf(call, user.id)).permissionsAt({ unitPath });
    return {
      actor: actorOf(user),
      email: user.email,
      signature: signatureOf(user),
      active: user.status === 'active',
      permissions,
    };
  }

  @Handle(lookUpAdmins)
  admins({ unitPath }: Input<typeof lookUpAdmins>, call: Call): Promise<Answer<typeof lookUpAdmins>> {
    return call.unscoped.rows(sql`
      select email from (
        select email, rank() over (order by cardinality(unit_path) desc)
        from held_roles join users on users.id = user_id
        where unit_id = any(${unitPath}::uuid[]) and role = any(${ROLE_IDS.filter(isAdminRole)}) and ${IS_CURRENT}
          and kind = 'user' and status = 'active') admins
      where rank = 1 order by email limit ${MAX_ADMINS}`);
  }
}

async function visibleHoldings(call: Call, userIds: string[]): Promise<Map<string, UserHoldings>> {
  if (userIds.length === 0 || !call.caller.ability.canSomewhere('view:user')) return new Map();
  // Given the ids directly, Postgres would count them and plan anew for each request.
  const rows = await call.unscoped.rows(
    prepared(sql<UserHoldings & { id: string; asked: string }>`
    select users.id, asked, ${HOLDINGS} from unnest((select ${[...new Set(userIds)]}::uuid[])) asked
    left join user_aliases on user_aliases.id = asked join users on users.id = coalesce(user_aliases.user_id, asked)
    where status = 'active' and kind = any(${PEOPLE})`),
  );
  return new Map(rows.filter((row) => isVisible(call, row.id, row)).map((row) => [row.asked, row]));
}
