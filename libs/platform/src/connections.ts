// What a test needs to reach a stack. It stands apart from the index, so that each test file does not load Nest and MikroORM.
export { Bus } from './nats/bus';
export { busSettings } from './nats/connection';
export { withDatabase } from './database/connect';
export { type CloudEvent, toCloudEvent } from './nats/cloud-event';
export { readSettings } from './config/settings';
export { LOOPBACK, reservePort } from './config/ports';
