import { unitIdOf } from '@beatbox/access';
import { eventTypeOf, type EventData, type procedureChanged, PublicEvent } from '@beatbox/contracts';

export type Change = EventData<typeof procedureChanged>;

/** `knownReport` is the number of the latest signed report that subscribers have been told of. */
export function toPublicEvent(id: string, change: Change, knownReport: number): PublicEvent {
  const { status, previousStatus, reportVersion } = change;
  // A reissue that comes late is no news by its number, but the events that overtook it may have sent no report.
  const isReissue = change.action === 'reissue' || (status === 'finalised' && reportVersion > knownReport);
  const event = status !== previousStatus || isReissue ? status : 'updated';
  // Parsing keeps only what the public contract names.
  return PublicEvent.parse({
    specversion: '1.0',
    id,
    source: '/beatbox/procedures',
    type: eventTypeOf(event),
    subject: change.procedureId,
    time: change.at,
    datacontenttype: 'application/json',
    data: { ...change, event, procedureType: change.type, labId: unitIdOf(change.unitPath) },
  });
}
