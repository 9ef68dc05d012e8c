import { type Answer, checkIn, Id, type Input, listConnectors } from '@beatbox/contracts';
import {
  type Call,
  Handle,
  IdentityClient,
  readCursor,
  type TenantTable,
  toPage,
  UnitsClient,
  visibleWith,
} from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { testCodesOf } from '../orders/test-codes';
import { type Connector, ConnectorEntity } from './connector.entities';

const Connectors: TenantTable<Connector> = {
  entity: ConnectorEntity,
  noun: 'connector',
  ...visibleWith('create:procedure'),
};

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
    await call.unscoped.rows(sql`
      insert into connectors (id, lab_id, unit_path, name, account, state, last_heard_at)
      values (${randomUUID()}, ${labId}, ${unitPath}::uuid[], ${name}, ${JSON.stringify(actor)}, ${JSON.stringify(state)}, now())
      on conflict (lab_id, name, (account ->> 'id'))
      do update set account = excluded.account, state = excluded.state, last_heard_at = now()`);
    await call.unscoped.rows(sql`
      delete from connectors
      where id in (select id from connectors where lab_id = ${labId} order by last_heard_at desc offset ${MOST_IN_A_LAB})`);
    const [{ retries }] = await call.unscoped.rows(sql<{ retries: number }>`
      select count(*)::int as retries from held_messages
      where status = 'retrying' and lab_id = ${labId} and held_by ->> 'id' = ${actor.id}`);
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
