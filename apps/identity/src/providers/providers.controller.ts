import { levelOf } from '@beatbox/access';
import * as api from '@beatbox/contracts';
import type { Answer, Input, LinkedIdentity, Page } from '@beatbox/contracts';
import {
  AddressRule,
  advisoryLock,
  Call,
  conflict,
  Handle,
  invalid,
  notFound,
  Problem,
  readCursor,
  SecretBox,
  toPage,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { recallAbilities, recallMembersOf } from '../abilities/leases';
import { pageOfPeople } from '../accounts/listing';
import { dropAgent, ownershipOf } from '../agents/agents';
import { Units } from '../holdings/units';
import { applyGroups, forgetSource } from '../mappings/apply';
import { claimProvider, lockProvider, requireRightToTakeRoles } from './control';
import { LinkedIdentityEntity, type Provider, ProviderEntity, Providers } from './provider.entities';
import { RelyingParty } from './relying-party';
import { checkEmergencyAdmins } from './requirement';

type Shown = Answer<typeof api.getIdentityProvider>;

@Controller()
export class ProvidersController {
  constructor(
    private readonly units: Units,
    private readonly addresses: AddressRule,
    private readonly party: RelyingParty,
    private readonly secrets: SecretBox,
  ) {}

  @Handle(api.createIdentityProvider)
  async create(
    { body: { clientSecret, ...body } }: Input<typeof api.createIdentityProvider>,
    call: Call,
  ): Promise<Shown> {
    const { unitId, unitPath } = await this.units.place(call, body);
    if (levelOf(unitPath) !== 'billing-entity') throw invalid('unitId', 'Must be a billing entity');
    call.require('manage:integration', { unitPath });
    const issuer = await this.checkIssuer(body.issuer);

    await call.unscoped.rows(advisoryLock('identity providers'));
    if (await call.unscoped.em.count(ProviderEntity, { unitId }))
      throw conflict('provider-exists', 'This billing entity already has an identity provider.');
    if (await call.unscoped.em.count(ProviderEntity, { name: body.name })) throw invalid('name', 'This name is taken');
    call.audit.note({ name: body.name, issuer });
    const provider = call.repository(Providers).create({
      ...{ clientAuthentication: 'client_secret_basic', groupsClaim: 'groups', extraScopes: [], appRedirectUris: [] },
      ...body,
      id: randomUUID(),
      unitPath: [...unitPath],
      issuer,
      sealedClientSecret: this.secrets.seal(clientSecret),
      required: false,
      emergencyAdminIds: [],
    });
    await claimProvider(call, provider);
    return this.present(call, provider);
  }

  @Handle(api.listIdentityProviders)
  async list({ query }: Input<typeof api.listIdentityProviders>, call: Call): Promise<Page<Shown>> {
    const after = readCursor(query.cursor, z.tuple([z.string()]));
    const providers = await call.repository(Providers).list({
      where: [query.unitId && sql`unit_id = ${query.unitId}`, after && sql`name > ${after[0]}`],
      orderBy: sql`name`,
      limit: query.limit + 1,
    });
    const shown = await Promise.all(providers.map((provider) => this.present(call, provider)));
    return toPage(shown, query.limit, ({ name }) => [name]);
  }

  @Handle(api.getIdentityProvider)
  async get({ params }: Input<typeof api.getIdentityProvider>, call: Call): Promise<Shown> {
    return this.present(call, await call.repository(Providers).find(params));
  }

  @Handle(api.editIdentityProvider)
  async edit({ params, body }: Input<typeof api.editIdentityProvider>, call: Call): Promise<Shown> {
    const provider = await lockProvider(call, params.id);
    const { clientSecret, ...changes } = body;
    const movesGroups = (['clientId', 'groupsClaim'] as const).some(
      (name) => body[name] && body[name] !== provider[name],
    );
    const addsApp = body.appRedirectUris?.some((uri) => !provider.appRedirectUris.includes(uri));
    const dropsScope = provider.extraScopes.some((scope) => body.extraScopes?.includes(scope) === false);
    if (movesGroups || addsApp || dropsScope) await requireRightToTakeRoles(call, provider);
    // Whoever chooses where its groups come from, or where its logins go, controls it, and by rule 4 gets no role through it.
    if (movesGroups || addsApp) await claimProvider(call, provider);
    if (clientSecret) provider.sealedClientSecret = this.secrets.seal(clientSecret);
    Object.assign(provider, changes);
    if (body.required || body.emergencyAdminIds)
      provider.emergencyAdminIds = await checkEmergencyAdmins(call, provider);
    if (body.required !== undefined || body.emergencyAdminIds) {
      call.audit.note({
        required: String(provider.required),
        emergencyAdminIds: provider.emergencyAdminIds.join(', '),
      });
      recallMembersOf(call, provider.unitId);
    }
    call.audit.note({ fields: Object.keys(body).join(', ') });
    return this.present(call, provider);
  }

  @Handle(api.deleteIdentityProvider)
  async delete({ params }: Input<typeof api.deleteIdentityProvider>, call: Call): Promise<void> {
    const provider = await lockProvider(call, params.id);
    await requireRightToTakeRoles(call, provider);
    await forgetSource(call, provider.id);
    call.audit.note({ name: provider.name, issuer: provider.issuer });
    call.repository(Providers).remove(provider);
    await dropAgent(call, provider.id);
    recallMembersOf(call, provider.unitId);
  }

  @Handle(api.listLinkedIdentities)
  async identities(
    { params, query }: Input<typeof api.listLinkedIdentities>,
    call: Call,
  ): Promise<Page<LinkedIdentity>> {
    const provider = await call.repository(Providers).find(params);
    call.require('view:user', provider);
    const link = sql`from linked_identities where user_id = users.id and billing_entity_id = ${provider.unitId}`;
    const groups = sql`select groups from group_memberships where user_id = users.id and source = ${provider.id}`;
    return pageOfPeople(call.unscoped, {
      ...query,
      columns: [
        'id as userId',
        sql<string>`trim(first_name || ' ' || last_name)`.as('name'),
        sql<string>`(select subject ${link})`.as('subject'),
        sql<string>`(select linked_at ${link})`.as('linkedAt'),
        sql<string>`(select last_login_at ${link})`.as('lastLoginAt'),
        sql<string[]>`coalesce((${groups}), '{}')`.as('groups'),
      ],
      where: sql`exists (select ${link})`,
    });
  }

  @Handle(api.unlinkIdentity)
  async unlink({ params: { id, userId } }: Input<typeof api.unlinkIdentity>, call: Call): Promise<void> {
    const provider = await lockProvider(call, id);
    const link = { userId, billingEntityId: provider.unitId };
    if (!(await call.unscoped.em.count(LinkedIdentityEntity, link))) throw notFound('linked identity');
    await requireRightToTakeRoles(call, provider, userId);
    await applyGroups(call, { ...link, source: provider.id, groups: [] });
    await call.unscoped.em.nativeDelete(LinkedIdentityEntity, link);
    call.audit.include({ type: 'user', id: userId, unitPath: provider.unitPath });
    recallAbilities(call, userId);
  }

  /** Returns the issuer as the provider itself writes it. */
  private async checkIssuer(issuer: string): Promise<string> {
    const { hostname, protocol } = new URL(issuer);
    this.addresses.check('issuer', hostname, protocol === 'https:');
    const metadata = await this.party.discover(issuer).catch((error: unknown) => {
      throw error instanceof Problem ? invalid('issuer', error.message.replace(/\.$/, '')) : error;
    });
    return metadata.issuer;
  }

  private async present(call: Call, provider: Provider): Promise<Shown> {
    const [{ ownership }] = await call.unscoped.rows(
      sql<Pick<Shown, 'ownership'>>`select ${ownershipOf(provider.id)} as ownership`,
    );
    return { ...provider, ownership, redirectUri: this.party.redirectUriOf(provider) };
  }
}
