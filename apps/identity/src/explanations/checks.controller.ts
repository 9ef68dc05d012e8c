import { Ability, answerChecks, othersIn, isAdminRole, levelOf, ROLE_IDS } from '@beatbox/access';
import {
  type Answer,
  checkAccess,
  type Input,
  leaseHoldings,
  listColleagues,
  lookUpAdmins,
  lookUpUserRights,
} from '@beatbox/contracts';
import { Call, Handle, notFound, prepared } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { hasLeft, hasLeftIn, isActiveIn } from '../accounts/departures';
import { pageOfPeople } from '../accounts/listing';
import { leaseMsOf, recordLeases } from '../abilities/leases';
import { followAlias, isVisible } from '../accounts/people';
import { actorOf, PEOPLE, signatureOf, UserEntity } from '../accounts/user.entity';
import { HOLDING_COLUMNS, IS_CURRENT, recordedHoldingsOf, type UserHoldings } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { tables } from '../tables';
import { holdersOf } from './decisions';

/** As many as a lab may have contacts. */
const MAX_ADMINS = 20;

/** Plain answers to who may do what, for programs and for other services. */
@Controller()
export class ChecksController {
  constructor(private readonly units: Units) {}

  /** The gateway answers checks itself, with what it leases here. The leases are written before the holdings are read. */
  @Handle(leaseHoldings)
  async lease(
    { gatewayId, userIds, unitIds }: Input<typeof leaseHoldings>,
    call: Call,
  ): Promise<Answer<typeof leaseHoldings>> {
    const paths = await this.units.pathsOf(
      call,
      unitIds.map((unitId) => ({ unitId })),
    );
    const wanted = call.caller.ability.canSomewhere('view:user') ? userIds : [];
    if (wanted.length > 0) await recordLeases(call, wanted, gatewayId);
    const users = [...(await visibleHoldings(call, wanted))].map(([id, found]) => {
      const { superuser, roles, overrides, now } = found;
      // A recall would name the account, and not its alias.
      const leaseMs = found.id === id ? leaseMsOf([...roles, ...overrides], now) : 0;
      return { id, holdings: { superuser, roles, overrides }, leaseMs };
    });
    return { users, units: [...paths].map(([id, unitPath]) => ({ id, unitPath })) };
  }

  /** For a gateway of release 0.1, during an upgrade. */
  @Handle(checkAccess)
  async check({ body: { checks } }: Input<typeof checkAccess>, call: Call): Promise<Answer<typeof checkAccess>> {
    const paths = await this.units.pathsOf(call, checks);
    const others = await visibleHoldings(call, othersIn(checks, call.caller.id));
    return { results: answerChecks(call.caller, checks, { paths, others }) };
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
    return pageOfPeople(call.unscoped, {
      ...query,
      columns: [sql<string>`first_name || ' ' || last_name`.as('name')],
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
    const permissions = Ability.of(await recordedHoldingsOf(call, user.id)).permissionsAt({ unitPath });
    return {
      actor: actorOf(user),
      email: user.email,
      signature: signatureOf(user),
      active: user.status === 'active' && !(await hasLeft(call, user.id, unitPath[0])),
      permissions,
    };
  }

  @Handle(lookUpAdmins)
  admins({ unitPath, standingInFor }: Input<typeof lookUpAdmins>, call: Call): Promise<Answer<typeof lookUpAdmins>> {
    const emails = standingInFor.map((email) => email.toLowerCase());
    const leavers = sql`
      select email::text from users where email = any(${emails}) and ${hasLeftIn(unitPath[0])}
        and id in (
          select user_id from unit_access where unit_access.unit_path[1] = ${unitPath[0]}
          union all select user_id from departures where tenant_id = ${unitPath[0]})`;
    const admins = tables
      .selectFrom('held_roles')
      .innerJoin('users', 'users.id', 'user_id')
      .select(['email', sql<number>`rank() over (order by cardinality(unit_path) desc)`.as('rank')])
      .where('unit_id', '=', sql<string>`any(${unitPath}::uuid[])`)
      .where('role', 'in', ROLE_IDS.filter(isAdminRole))
      .where(IS_CURRENT)
      .where('kind', '=', 'user')
      .where(isActiveIn(unitPath[0]))
      .where(sql<boolean>`${emails}::text[] <@ array(${leavers})`);
    const nearest = tables.selectFrom(admins.as('admins')).select('email').where('rank', '=', 1);
    return call.unscoped.rows(nearest.orderBy('email').limit(MAX_ADMINS));
  }
}

type Found = UserHoldings & { id: string; now: string };

async function visibleHoldings(call: Call, userIds: string[]): Promise<Map<string, Found>> {
  if (userIds.length === 0 || !call.caller.ability.canSomewhere('view:user')) return new Map();
  // Given the ids directly, Postgres would count them and plan anew for each request.
  const rows = await call.unscoped.rows(
    prepared(sql<Found & { asked: string }>`
    select users.id, asked, now(), ${sql.join(HOLDING_COLUMNS)} from unnest((select ${userIds}::uuid[])) asked
    left join user_aliases on user_aliases.id = asked join users on users.id = coalesce(user_aliases.user_id, asked)
    where status = 'active' and kind = any(${PEOPLE})`),
  );
  return new Map(rows.filter((row) => isVisible(call, row.id, row)).map((row) => [row.asked, row]));
}
