import { unitIdOf } from '@beatbox/access';
import type { ProcedureChange } from '../procedures/events';
import { eventTypeOf, type PublicEvent } from './events';

/** `knownReport` is the number of the latest signed report that subscribers have been told of. */
export function toPublicEvent(id: string, change: ProcedureChange, knownReport = change.reportVersion): PublicEvent {
  const { procedureId, type, sequence, action, status, previousStatus, urgent, reportVersion } = change;
  const { patientId, previousPatientId, unitPath } = change;
  // A reissue that comes late is no news by its number, but the events that overtook it may have sent no report.
  const isReissue = action === 'reissue' || (status === 'finalised' && reportVersion > knownReport);
  const event = status !== previousStatus || isReissue ? status : 'updated';
  return {
    specversion: '1.0',
    id,
    source: '/beatbox/procedures',
    type: eventTypeOf(event),
    subject: procedureId,
    time: change.at,
    datacontenttype: 'application/json',
    data: {
      ...{ event, procedureId, procedureType: type, sequence, action, status, previousStatus, urgent, reportVersion },
      ...{ patientId, ...(previousPatientId && { previousPatientId }), labId: unitIdOf(unitPath), unitPath },
    },
  };
}
