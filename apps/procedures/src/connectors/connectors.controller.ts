import { type Answer, checkIn, Id, type Input, listConnectors } from '@beatbox/contracts';
import {
  type Call,
  Handle,
  IdentityClient,
  NOW,
  readCursor,
  type TenantTable,
  toPage,
  typedTables,
  UnitsClient,
  visibleWith,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { testCodesOf } from '../orders/test-codes';
import { type Connector, ConnectorEntity, HeldMessageEntity } from './connector.entities';

const Connectors: TenantTable<Connector> = {
  entity: ConnectorEntity,
  noun: 'connector',
  ...visibleWith('create:procedure'),
};

const tables = typedTables(ConnectorEntity);

/** The longest silent gives way to a new one. */
const MOST_IN_A_LAB = 20;

@Controller()
export class ConnectorsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly identity: IdentityClient,
  ) {}

  @Handle(checkIn)
  async checkIn(
    { body: { labId, name, ...state } }: Input<typeof checkIn>,
    call: Call,
  ): Promise<Answer<typeof checkIn>> {
    const { unitPath, timeZone } = await this.units.callersLab(call, labId, 'create:procedure');
    const { actor } = call.caller;
    const heard = { account: actor, state, last_heard_at: NOW };
    await call.unscoped.rows(
      tables
        .insertInto('connectors')
        .values({ id: randomUUID(), lab_id: labId, unit_path: unitPath, name, ...heard })
        .onConflict((known) => known.expression(sql`lab_id, name, (account ->> 'id')`).doUpdateSet(heard)),
    );
    const inLab = tables.selectFrom('connectors').select('id').where('lab_id', '=', labId);
    const surplus = inLab.orderBy('last_heard_at', 'desc').offset(MOST_IN_A_LAB);
    await call.unscoped.rows(tables.deleteFrom('connectors').where('id', 'in', surplus));
    const retries = await call.unscoped.em.count(HeldMessageEntity, {
      status: 'retrying',
      labId,
      heldBy: { id: actor.id },
    });
    return { timeZone, retries, codes: await testCodesOf(call, labId) };
  }

  @Handle(listConnectors)
  async list(
    { query: { labId, limit, cursor } }: Input<typeof listConnectors>,
    call: Call,
  ): Promise<Answer<typeof listConnectors>> {
    const after = readCursor(cursor, Id);
    const where = [labId && sql<boolean>`lab_id = ${labId}`, after && sql<boolean>`id > ${after}`];
    const found = await call.repository(Connectors).list({ where, orderBy: sql`id`, limit: limit + 1 });
    const owned =
      found.length > 0
        ? await this.identity.lookUpOwnership(call, { ids: found.map(({ account }) => account.id) })
        : [];
    const ownerships = new Map(owned.map(({ id, ownership }) => [id, ownership]));
    return toPage(
      found.map((one) => ({ ...one, ...one.state, ownership: ownerships.get(one.account.id) ?? null })),
      limit,
      ({ id }) => id,
    );
  }
}
