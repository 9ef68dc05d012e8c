import { type Permission, PERMISSION_NAMES, type UnitPath } from '@beatbox/access';
import * as api from '@beatbox/contracts';
import type { Answer, Decision, Input } from '@beatbox/contracts';
import { Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { effectiveHoldings } from '../abilities/ability';
import { pageOfPeople, Users } from '../accounts/listing';
import { findUser, inReach } from '../accounts/people';
import { HOLDING_COLUMNS, holdingsOf } from '../holdings/holdings';
import { Units } from '../holdings/units';
import { inThisLogin } from '../logins/reach';
import { ownRolesOf } from '../roles/definitions';
import { catalogueFor } from './catalogue';
import { decide, holdersOf } from './decisions';
import { reviewPage } from './review';

@Controller()
export class ExplanationsController {
  constructor(private readonly units: Units) {}

  @Handle(api.getCatalogue)
  async catalogue({ query }: Input<typeof api.getCatalogue>, call: Call): Promise<Answer<typeof api.getCatalogue>> {
    const unitPath = query.unitId ? await this.units.pathOf(call, query.unitId) : undefined;
    const ownRoles = unitPath && call.caller.knowsOf(unitPath) ? await ownRolesOf(call, unitPath[0]) : [];
    return catalogueFor(inThisLogin(call, await holdingsOf(call, call.caller.id)), unitPath, ownRoles);
  }

  @Handle(api.explainPermission)
  async why({ params }: Input<typeof api.explainPermission>, call: Call): Promise<Decision> {
    return (await this.decisionsFor(call, params.id, params.unitId, [params.permission]))[0];
  }

  @Handle(api.explainPermissions)
  async grid({ params, query }: Input<typeof api.explainPermissions>, call: Call): Promise<{ decisions: Decision[] }> {
    return { decisions: await this.decisionsFor(call, params.id, query.unitId, PERMISSION_NAMES) };
  }

  @Handle(api.explainMyPermission)
  async whyMe({ params }: Input<typeof api.explainMyPermission>, call: Call): Promise<Decision> {
    const question = await this.units.place(call, params);
    const holdings = effectiveHoldings(call.caller.actor.kind, await holdingsOf(call, call.caller.id));
    return decide({ ...holdings, active: true }, question, () => true);
  }

  @Handle(api.listWhoCan)
  async whoCan({ query }: Input<typeof api.listWhoCan>, call: Call): Promise<Answer<typeof api.listWhoCan>> {
    const question = { ...query, unitPath: await this.viewedUnit(call, query.unitId) };
    const where = holdersOf(question);
    const { items, nextCursor } = await pageOfPeople(call.repository(Users), {
      ...query,
      columns: HOLDING_COLUMNS,
      where,
    });
    return {
      items: items.map((holder) => ({
        ...holder,
        ...decide({ ...holder, active: true }, question, (unitPath) => inReach(call, unitPath)),
      })),
      nextCursor,
    };
  }

  @Handle(api.reviewAccess)
  review({ query }: Input<typeof api.reviewAccess>, call: Call): Promise<Answer<typeof api.reviewAccess>> {
    return reviewPage(call, this.units, query);
  }

  @Handle(api.exportAccessReview)
  exportReview({ query }: Input<typeof api.reviewAccess>, call: Call): Promise<Answer<typeof api.reviewAccess>> {
    return reviewPage(call, this.units, query);
  }

  private async viewedUnit(call: Call, unitId: string): Promise<UnitPath> {
    const { unitPath } = await this.units.place(call, { unitId });
    call.require('view:user', { unitPath });
    return unitPath;
  }

  private async decisionsFor(call: Call, id: string, unitId: string, permissions: Permission[]): Promise<Decision[]> {
    const { user, holdings } = await findUser(call, id);
    const unitPath = await this.viewedUnit(call, unitId);
    const holder = { ...holdings, active: user.status === 'active' && !holdings.left.includes(unitPath[0]) };
    return permissions.map((permission) => decide(holder, { permission, unitPath }, (path) => inReach(call, path)));
  }
}
