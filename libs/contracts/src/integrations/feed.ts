import { z } from 'zod';
import { Id, route, several } from '../core';
import { ProcedureType, VIEW_PROCEDURE } from '../procedures/kinds';
import { EventName } from './events';

export const EventPosition = z.string().regex(/^\d{1,15}$/, 'Expected the id of a server-sent event');

export const followEvents = route('gateway.follow-events', 'GET /events', {
  summary: 'Follow procedure events, as server-sent events',
  description:
    'Each message holds a `PublicEvent` of a procedure that you can view. Send `Last-Event-ID` to resume. The stream ends when your rights change. With `Accept: text/event-stream`, a 429 or 5xx comes as a stream that ends at once, so that an EventSource tries again.',
  access: VIEW_PROCEDURE,
  query: z.strictObject({
    after: EventPosition.optional().describe('Stands in for `Last-Event-ID`. 0 is the oldest event kept'),
    unitId: Id.optional().describe('At or below this unit'),
    procedureTypes: several(ProcedureType, 3).optional(),
    events: several(EventName, EventName.options.length).optional(),
  }),
  produces: ['text/event-stream'],
});
