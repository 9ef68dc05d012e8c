// The folders, in the order in which they may import each other: each uses only those above it.
export * from './config/ports';
export * from './config/settings';

export * from './errors/problem';
export * from './errors/transient';

export * from './validation/compiled';
export * from './validation/fill-in';
export * from './validation/input';

export * from './telemetry/log';
export { counter, gauges, timer } from './telemetry/metrics';
export * from './telemetry/tracing';

export * from './concurrency/loop';
export * from './concurrency/worker-pool';

export * from './security/caller';
export * from './security/rate-limits';
export * from './security/secrets';
export * from './security/tokens';

export * from './network/address-rule';

export * from './files/files';
export * from './files/store';

export * from './nats/bus';
export * from './nats/cloud-event';
export * from './nats/connection';
export * from './nats/envelope';
export * from './nats/names';
export * from './nats/permissions';
export * from './nats/streams';

export * from './database/columns';
export * from './database/connect';
export type { Query, RowSource } from './database/database';
export * from './database/paging';
export { prepared } from './database/prepared';
export * from './database/provision';
export * from './database/schema';
export * from './database/schema-drift';
export * from './database/text';
export { advisoryLock, fromNow, NOW, type TablesOf, typedTables } from './database/typed-tables';

export * from './context/audit-entries';
export * from './context/call';
export * from './context/decorated-methods';
export * from './context/repository';
export * from './context/runtime';
export * from './context/tenant-table';
export * from './context/work';

export * from './rpc/clients';
export { Handle } from './rpc/handle.decorator';
export { toProblem } from './rpc/problem.filter';

export { DurableConsumer } from './events/durable-consumer';
export * from './events/dead-letters';
export { Consume } from './events/consumers';

export { Every } from './jobs/scheduler';

export * from './mail/mail.module';
export * from './mail/mailer';
export type { Mail } from './mail/transport';

export * from './service/platform.module';
export * from './service/process';
export * from './service/service';
