import {
  EVENT_RETENTION_DAYS,
  EventName,
  eventSubject,
  MergeEvent,
  MergeName,
  mergeSubject,
  PublicEvent,
} from './integrations';
import { Schemas } from './openapi';
import { ProcedureType } from './procedures';

const UNIT_IDS = ['billingEntityId', 'organisationId', 'facilityId', 'labId'];

const WEBHOOK_HEADERS = {
  'webhook-id': 'The id of the event',
  'webhook-timestamp': 'When this try was made, in seconds since 1970',
  'webhook-signature': 'One signature or, during a rotation, two',
};

/** The public events, and the ways to get them, in AsyncAPI 3. */
export function asyncApiDocument(): Record<string, unknown> {
  const schemas = new Schemas();
  const event = { title: 'A step in the life of a procedure', payload: schemas.of(PublicEvent, 'output') };
  const merge = { title: 'A merge of patients, or its undoing', payload: schemas.of(MergeEvent, 'output') };
  const headers = {
    type: 'object',
    required: Object.keys(WEBHOOK_HEADERS),
    properties: Object.fromEntries(
      Object.entries(WEBHOOK_HEADERS).map(([name, description]) => [name, { type: 'string', description }]),
    ),
  };
  const messages = (name: string): object => ({ [name]: { $ref: `#/components/messages/${name}` } });
  const unitParameters = UNIT_IDS.map((name) => `{${name}}`);
  const parameters = {
    namespace: { default: 'beatbox', description: "The installation's `BEATBOX_NAMESPACE`" },
    ...Object.fromEntries(UNIT_IDS.map((name) => [name, { description: 'The id of a unit' }])),
  };
  const channels = {
    stream: {
      title: 'A durable NATS consumer',
      description: `The JetStream stream \`BEATBOX_EVENTS\`, which keeps an event for ${EVENT_RETENTION_DAYS} days.`,
      address: `{namespace}.events.${eventSubject(unitParameters, '{procedureType}', '{event}')}`,
      parameters: {
        ...parameters,
        procedureType: { enum: ProcedureType.options },
        event: { enum: EventName.options },
      },
      servers: [{ $ref: '#/servers/nats' }],
      messages: messages('procedureEvent'),
    },
    feed: {
      title: 'Server-sent events',
      description: 'The events that the caller may view. `Last-Event-ID` resumes it.',
      address: '/v1/events',
      servers: [{ $ref: '#/servers/gateway' }],
      messages: messages('procedureEvent'),
    },
    webhook: {
      title: 'A webhook',
      description:
        "A POST to the webhook's own URL, in its `contentType` and signed as Standard Webhooks. Any 2xx status accepts it.",
      address: null,
      messages: messages('signedProcedureEvent'),
    },
    mergeStream: {
      title: 'A durable NATS consumer of merges',
      description: 'The same stream, for a subscriber that was added with `--merges`.',
      address: `{namespace}.events.${mergeSubject(unitParameters, '{event}')}`,
      parameters: { ...parameters, event: { enum: MergeName.options } },
      servers: [{ $ref: '#/servers/nats' }],
      messages: messages('mergeEvent'),
    },
    mergeWebhook: {
      title: 'A webhook with `patientMerges`',
      description: 'Sent and signed as its other events are.',
      address: null,
      messages: messages('signedMergeEvent'),
    },
  };
  const operations = Object.entries(channels).map(([name, { title }]) => [
    name,
    { title, action: 'send', channel: { $ref: `#/channels/${name}` } },
  ]);
  return {
    asyncapi: '3.0.0',
    info: {
      title: 'BeatBox procedure events',
      version: '1',
      description: 'CloudEvents 1.0, with ids and status and no patient details, in order for each procedure.',
    },
    defaultContentType: 'application/json',
    servers: {
      nats: { host: 'localhost:4222', protocol: 'nats', security: [{ type: 'userPassword' }] },
      gateway: { host: 'localhost:3000', protocol: 'http', security: [{ type: 'http', scheme: 'bearer' }] },
    },
    channels,
    operations: Object.fromEntries(operations),
    components: {
      messages: {
        procedureEvent: event,
        signedProcedureEvent: { ...event, headers },
        mergeEvent: merge,
        signedMergeEvent: { ...merge, headers },
      },
      schemas: schemas.components,
    },
  };
}
