import type { Need, Permission } from '@beatbox/access';
import {
  destinationChanged,
  type DestinationKind,
  type EventData,
  type Ownership,
  ownershipChanged,
  type ProcedureType,
} from '@beatbox/contracts';
import { type Call, Consume, Every, Work } from '@beatbox/platform';
import { LockMode } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { type Destination, DestinationEntity, MANAGE } from './destination.entity';

// A destination acts for an admin. Identity watches that admin's rights and takes adoptions, and a copy is kept here.

const TO_SEE_WHAT_IS_SENT: Record<DestinationKind, (type: ProcedureType) => Permission[]> = {
  webhook: (type) => [`view-${type}:procedure`],
  hl7: (type) => [
    `view-${type}:procedure`,
    `view-reporting-${type}:reportpage`,
    'download-report:procedure',
    'view:patient',
  ],
};

export type Reach = Pick<Destination, 'kind' | 'unitPath' | 'procedureTypes'> & { patientMerges?: boolean };

export function needsOf({ kind, unitPath, procedureTypes, patientMerges }: Reach): Need[] {
  const permissions = new Set<Permission>([MANAGE, ...procedureTypes.flatMap(TO_SEE_WHAT_IS_SENT[kind])]);
  if (patientMerges) permissions.add('view:patient');
  return [...permissions].map((permission) => ({ permission, unitPath }));
}

export function ownershipOf({ ownership }: Destination): Ownership {
  if (!ownership) return { madeBy: null, owner: null, standing: 'orphaned', endsAt: null };
  return ownership.endsAt && Date.parse(ownership.endsAt) <= Date.now()
    ? { ...ownership, standing: 'ended' }
    : ownership;
}

/** Makes the caller its owner, with the next version that is announced. */
export function claim(
  { caller: { actor } }: Call,
  destination: Destination,
  endsAt: string | null,
  madeBy = ownershipOf(destination).madeBy,
): void {
  destination.ownership = { madeBy, owner: actor, standing: 'owned', endsAt };
  destination.claim = { version: destination.version + 1, ownerId: actor.id, endsAt };
}

export function announce(work: Work, destination: Destination, deleted = false): void {
  const { id, kind, unitPath, createdAt, description, address } = destination;
  work.events.emit(destinationChanged, {
    ...{ id, unitPath, createdAt, deleted },
    version: ++destination.version,
    kind: kind === 'hl7' ? 'hl7-destination' : kind,
    name: description ?? new URL(address).host,
    needs: needsOf(destination),
    madeBy: destination.ownership?.madeBy?.id ?? null,
    claim: destination.claim ?? null,
  });
}

@Injectable()
export class OwnershipCopies {
  @Consume(ownershipChanged, { name: 'ownership' })
  async follow({ id, version, at, ownership }: EventData<typeof ownershipChanged>, work: Work): Promise<void> {
    const reviewedAt = new Date(at);
    await work.unscoped.em.nativeUpdate(
      DestinationEntity,
      { id, version, $or: [{ reviewedAt: null }, { reviewedAt: { $lte: reviewedAt } }] },
      { ownership, reviewedAt },
    );
  }

  /** Nobody knows who made a destination that identity has not heard of, so it is offered for adoption. */
  @Every(600)
  announceUnrecorded(work: Work): Promise<boolean> {
    return work.transaction(async () => {
      const options = { lockMode: LockMode.PESSIMISTIC_PARTIAL_WRITE, limit: 100 } as const;
      const unrecorded = await work.unscoped.em.find(DestinationEntity, { version: 0 }, options);
      for (const destination of unrecorded) announce(work, destination);
      return unrecorded.length > 0;
    });
  }
}
