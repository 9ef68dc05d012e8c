import type { Actor, AuditEntry } from '@beatbox/contracts';
import { typedTables } from '@beatbox/platform';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { sql } from 'kysely';

/** The service may add to this table and read it. It belongs to another role, so a migration can't alter it. */
export const EntryEntity = defineEntity({
  name: 'Entry',
  schema: 'audit_trail',
  tableName: 'entries',
  properties: {
    position: p.bigint('number').primary().autoincrement(false),
    at: p.datetime(3),
    id: p.uuid(),
    actorId: p.uuid().nullable(),
    actorKind: p.text().$type<Actor['kind']>().nullable(),
    actorName: p.text().nullable(),
    action: p.text(),
    outcome: p.text().$type<AuditEntry['outcome']>(),
    unitPath: p.array().columnType('uuid[]'),
    accountUnits: p.json<string[][]>(),
    /** Every id of the two above, for the index. */
    unitIds: p.array().columnType('uuid[]'),
    recordType: p.text().nullable(),
    recordIds: p.array().columnType('uuid[]'),
    patientIds: p.array().columnType('uuid[]'),
    detail: p.json<Record<string, string>>(),
    address: p.text().nullable(),
    traceId: p.text().nullable(),
    hash: p.blob(),
  },
});

export const ENTRIES = typedTables(EntryEntity).withSchema('audit_trail').selectFrom('entries');

export const HEX_HASH = sql<string>`encode(hash, 'hex')`;

export const LINKS = ENTRIES.select(['position', HEX_HASH.as('hash')]);
