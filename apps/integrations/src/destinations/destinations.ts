import { isWithin, PERMISSION_NAMES, unitIdOf, type UnitPath } from '@beatbox/access';
import {
  type Destination as Shown,
  type DestinationKind,
  type DestinationQuery,
  Id,
  MAX_DESTINATIONS_PER_UNIT,
  Moment,
  type Page,
  ProcedureType,
} from '@beatbox/contracts';
import {
  advisoryLock,
  type Call,
  conflict,
  forbidden,
  IdentityClient,
  notFound,
  readCursor,
  toPage,
  typedTables,
  UnitsClient,
} from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { DeliveryEntity } from '../deliveries/delivery.entity';
import { type Destination, DestinationEntity, Destinations } from './destination.entity';
import { announce, claim, needsOf, ownershipOf, type Reach } from './ownership';

export const TimeCursor = z.tuple([Moment.transform((text) => new Date(text)), Id]);

type Fields = Partial<Pick<Destination, 'address' | 'description' | 'enabled' | 'procedureTypes' | 'events'>> & {
  patientMerges?: boolean;
};

/** Leave `kind` out to name one of any kind. */
type Which = { id: string; kind?: DestinationKind };

/** The units at which the caller is denied something, by id. */
type Denied = Map<string, UnitPath>;

/** What destinations of every kind share: who may see and change them, and their common fields. */
@Injectable()
export class DestinationRecords {
  constructor(
    private readonly units: UnitsClient,
    private readonly identity: IdentityClient,
  ) {}

  async create(
    call: Call,
    kind: DestinationKind,
    { unitId, ...fields }: Fields & Pick<Destination, 'address' | 'settings'> & { unitId: string },
  ): Promise<Destination> {
    const [unit] = await this.units.lookUpUnits(call, { ids: [unitId] });
    if (!unit || !call.caller.knowsOf(unit.unitPath)) throw notFound('unit');
    const data = {
      kind,
      unitPath: [...unit.unitPath],
      enabled: true,
      patientMerges: false,
      procedureTypes: [...ProcedureType.options],
      ...fields,
    };
    requireThroughout(call, data, await this.denied(call));
    const endsAt = await this.endOfTenure(call, data);
    await call.unscoped.rows(advisoryLock(`destinations ${unitId}`));
    if (
      (await call.unscoped.em.count(DestinationEntity, { unitPath: { $eq: data.unitPath } })) >=
      MAX_DESTINATIONS_PER_UNIT
    )
      throw conflict('too-many-destinations', `A unit can have ${MAX_DESTINATIONS_PER_UNIT} destinations.`);
    const destination = call
      .repository(Destinations)
      .create({ id: randomUUID(), ...data, version: 0, createdAt: new Date() });
    claim(call, destination, endsAt, call.caller.actor);
    announce(call, destination);
    return noteHost(call, destination);
  }

  find(call: Call, which: Which): Promise<Destination> {
    return call.repository(Destinations).find(which);
  }

  /** Whoever sends a destination somewhere else, or makes it send more, becomes its owner. `settle` changes its kind's own fields. */
  async edit(call: Call, which: Which, changes: Fields, settle?: (locked: Destination) => void): Promise<Destination> {
    const before = { ...(await this.find(call, which)) };
    const endsAt = await this.endOfTenure(call, { ...before, ...changes });
    const destination = await this.change(call, which, changes);
    settle?.(destination);
    const isWider =
      destination.procedureTypes.some((type) => !before.procedureTypes.includes(type)) ||
      (destination.patientMerges && !before.patientMerges);
    if (isWider || destination.address !== before.address) claim(call, destination, endsAt);
    announce(call, destination);
    return destination;
  }

  /** Locks a destination, and with it the queue of its deliveries. `requeue` may make more of them pending. */
  async change(call: Call, which: Which, changes: Fields = {}, requeue?: () => Promise<void>): Promise<Destination> {
    const denied = await this.denied(call);
    const destination = Object.assign(await call.repository(Destinations).lock(which), changes);
    requireThroughout(call, destination, denied);
    // A person's word overrides the receiver's.
    destination.heldUntil = null;
    if (destination.enabled) destination.goneAt = null;
    await requeue?.();
    // What is pending goes to the address of the day, even if the destination no longer takes its type of procedure.
    const pending = await call.unscoped.rows(
      typedTables(DeliveryEntity)
        .selectFrom('deliveries')
        .select('procedure_type as type')
        .distinct()
        .where('destination_id', '=', destination.id)
        .where('due_at', 'is not', null),
    );
    const procedureTypes = pending.flatMap(({ type }) => type ?? []);
    const patientMerges = procedureTypes.length < pending.length;
    requireThroughout(call, { ...destination, procedureTypes, patientMerges }, denied);
    return noteHost(call, destination);
  }

  async remove(call: Call, which: Which): Promise<void> {
    const destination = await this.change(call, which);
    announce(call, destination, true);
    call.repository(Destinations).remove(destination);
  }

  async list(call: Call, kind: DestinationKind, query: z.output<typeof DestinationQuery>): Promise<Page<Destination>> {
    const after = readCursor(query.cursor, TimeCursor);
    const destinations = await call.repository(Destinations).list({
      where: [
        sql`kind = ${kind}`,
        query.unitId && sql`unit_path && ${[query.unitId]}::uuid[]`,
        after && sql`(created_at, id) > (${after[0]}, ${after[1]})`,
      ],
      orderBy: sql`created_at, id`,
      limit: query.limit + 1,
    });
    return toPage(destinations, query.limit, ({ createdAt, id }) => [createdAt, id]);
  }

  private async endOfTenure(call: Call, reach: Reach): Promise<string | null> {
    return (await this.identity.lookUpTenure(call, { ownerId: call.caller.id, needs: needsOf(reach) })).endsAt;
  }

  private async denied(call: Call): Promise<Denied> {
    const ids = [...new Set(PERMISSION_NAMES.flatMap((permission) => call.caller.ability.deniedAt(permission)))];
    const units = ids.length > 0 ? await this.units.lookUpUnits(call, { ids }) : [];
    return new Map(units.map(({ id, unitPath }) => [id, unitPath]));
  }
}

export function presentDestination(destination: Destination): z.input<typeof Shown> {
  return {
    ...destination,
    unitId: unitIdOf(destination.unitPath),
    description: destination.description ?? null,
    ownership: ownershipOf(destination),
  };
}

/** The rest of a URL may hold the receiver's token. */
export function noteHost(call: Call, destination: Destination): Destination {
  call.audit.note({ host: new URL(destination.address).host });
  return destination;
}

/** A destination hears of every lab below its unit, so it must not be a way around a deny in one of them. */
function requireThroughout(call: Call, reach: Reach, denied: Denied): void {
  for (const { permission, unitPath } of needsOf(reach)) {
    call.require(permission, { unitPath });
    if (call.caller.ability.deniedAt(permission).some((id) => isWithin(denied.get(id) ?? [], unitPath)))
      throw forbidden(permission);
  }
}
