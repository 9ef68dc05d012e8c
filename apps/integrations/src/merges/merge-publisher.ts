import { type EventData, type MergeEvent, mergeSubject, patientsMerged } from '@beatbox/contracts';
import { type CloudEvent, Consume, typedTables, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { Courier } from '../deliveries/courier';
import { DeliveryEntity } from '../deliveries/delivery.entity';
import { giveTurn } from '../deliveries/queue';
import { DestinationEntity } from '../destinations/destination.entity';

/** Publishes each merge of patients and each undoing, and queues it for the destinations that asked for them. */
@Injectable()
export class MergePublisher {
  constructor(private readonly courier: Courier) {}

  @Consume(patientsMerged, { name: 'merges' })
  async take({ at, ...data }: EventData<typeof patientsMerged>, work: Work, { id }: CloudEvent): Promise<void> {
    const { duplicateId, sequence, unitPath } = data;
    const event: MergeEvent = {
      specversion: '1.0',
      id,
      source: '/beatbox/patients',
      type: `beatbox.patient.${data.event}.v1`,
      subject: duplicateId,
      time: at,
      datacontenttype: 'application/json',
      data,
    };
    const destinations = await work.unscoped.rows(
      typedTables(DestinationEntity)
        .selectFrom('destinations')
        .select(['id', 'kind'])
        .where(sql<boolean>`patient_merges and unit_path[cardinality(unit_path)] = any(${unitPath}::uuid[])`)
        .orderBy('id')
        .forNoKeyUpdate(),
    );
    for (const { id: destinationId, kind } of destinations) {
      const delivery = { destinationId, kind, unitPath: [...unitPath], procedureId: duplicateId, sequence, event };
      await work.unscoped.em.insert(DeliveryEntity, delivery);
      await giveTurn(work, destinationId, duplicateId);
    }
    work.events.publish('events', mergeSubject(unitPath, data.event), event);
    if (destinations.length > 0) this.courier.wakeAfter(work);
  }
}
