import { refuseAccountChange, refuseChange } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { Input, Page, ServiceAccount, ServiceAccountWithSecret } from '@beatbox/contracts';
import { Call, Handle, readCursor, toPage } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { UserEntity } from '../accounts/user.entity';
import { amendAgent, claimAgent, dropAgent } from '../agents/agents';
import { giveRoles, makeChange } from '../delegation/delegate';
import { enforce } from '../delegation/refusals';
import { store } from '../holdings/store';
import { Units } from '../holdings/units';
import { endLogins } from '../logins/end-logins';
import { claimOn, inheritDenies } from './ceiling';
import { issueSecret, saveClient } from './secrets';
import { ServiceAccountEntity } from './service-account.entity';
import { findServiceAccount, findServiceAccounts, lockServiceAccount, MANAGE, requireWithin } from './service-accounts';

@Controller()
export class ServiceAccountsController {
  constructor(private readonly units: Units) {}

  @Handle(api.createServiceAccount)
  async create({ body }: Input<typeof api.createServiceAccount>, call: Call): Promise<ServiceAccountWithSecret> {
    const id = randomUUID();
    const { unitPath } = await this.units.place(call, body);
    call.require(MANAGE, { unitPath });
    const roles = await this.units.placeAll(call, body.roles);
    requireWithin(unitPath, roles);
    await saveClient(call, { id, kind: 'service-account', name: body.name });
    await call.unscoped.em.insert(ServiceAccountEntity, { id, unitPath: [...unitPath] });
    await store(call, id, [{ action: 'give-access', unitPath }], call.caller.id);
    const account = await lockServiceAccount(call, id);
    await inheritDenies(call, account);
    await claimAgent(call, claimOn(account, (await giveRoles(call, id, roles)).holdings));
    return withNewSecret(call, id);
  }

  @Handle(api.listServiceAccounts)
  async list({ query }: Input<typeof api.listServiceAccounts>, call: Call): Promise<Page<ServiceAccount>> {
    const after = readCursor(query.cursor, z.tuple([api.Moment, api.Id]));
    const where = allOf([
      query.within && sql`${query.within}::uuid = any(unit_path)`,
      after && sql`(created_at, id) > (${after[0]}::timestamptz, ${after[1]}::uuid)`,
    ]);
    const accounts = await findServiceAccounts(call, where, query.limit + 1);
    return toPage(accounts, query.limit, ({ createdAt, id }) => [createdAt, id]);
  }

  @Handle(api.getServiceAccount)
  get({ params }: Input<typeof api.getServiceAccount>, call: Call): Promise<ServiceAccount> {
    return findServiceAccount(call, params.id);
  }

  @Handle(api.giveServiceAccountRole)
  async give({ params, body }: Input<typeof api.giveServiceAccountRole>, call: Call): Promise<ServiceAccount> {
    const { id, ...role } = await this.units.place(call, params);
    const account = await lockServiceAccount(call, id);
    requireWithin(account.unitPath, [role]);
    // Claiming it first refuses a caller whose denies would take something from it.
    await claimAgent(call, claimOn(account, account.holdings));
    await inheritDenies(call, account);
    await claimAgent(call, claimOn(account, (await giveRoles(call, id, [{ ...role, ...body }])).holdings));
    return findServiceAccount(call, id);
  }

  @Handle(api.takeServiceAccountRole)
  async take({ params }: Input<typeof api.takeServiceAccountRole>, call: Call): Promise<ServiceAccount> {
    const { id, ...role } = await this.units.place(call, params);
    const target = await lockServiceAccount(call, id);
    const change = { ...role, action: 'take-role' } as const;
    enforce(refuseChange(target.actor, target.holdings, change));
    await amendAgent(call, id, claimOn(target, await makeChange(call, target, change)));
    return findServiceAccount(call, id);
  }

  @Handle(api.rotateServiceAccount)
  async rotate(
    { params, body }: Input<typeof api.rotateServiceAccount>,
    call: Call,
  ): Promise<ServiceAccountWithSecret> {
    const account = await lockServiceAccount(call, params.id);
    const { actor, holdings } = account;
    // The caller is shown the secret, which is as good as being given each role.
    for (const held of holdings.roles) enforce(refuseChange(actor, holdings, { ...held, action: 'give-role' }));
    const hasNewSecret = body.graceSeconds === 0;
    await claimAgent(call, { ...claimOn(account, holdings), hasNewSecret });
    await inheritDenies(call, account, hasNewSecret);
    call.audit.note({ graceSeconds: String(body.graceSeconds) });
    return withNewSecret(call, params.id, body.graceSeconds);
  }

  @Handle(api.revokeServiceAccount)
  async revoke({ params: { id } }: Input<typeof api.revokeServiceAccount>, call: Call): Promise<ServiceAccount> {
    const { actor, holdings } = await lockServiceAccount(call, id);
    enforce(refuseAccountChange(actor, holdings, MANAGE));
    await call.unscoped.em.nativeUpdate(UserEntity, { id }, { status: 'inactive' });
    await endLogins(call, id);
    await dropAgent(call, id);
    return changed(call, id);
  }
}

async function changed(call: Call, id: string): Promise<ServiceAccount> {
  const account = await findServiceAccount(call, id);
  call.audit.include({ type: 'service-account', id, unitPath: account.unitPath });
  return account;
}

async function withNewSecret(call: Call, id: string, graceSeconds?: number): Promise<ServiceAccountWithSecret> {
  const clientSecret = await issueSecret(call, id, graceSeconds);
  return { ...(await changed(call, id)), clientId: id, clientSecret };
}
