import { type AuditEntry, Id } from '@beatbox/contracts';
import type { TablesOf } from '@beatbox/platform';
import type { Selectable } from 'kysely';
import { createHmac, hash, type KeyObject } from 'node:crypto';
import type { EntryEntity } from './entry.entity';

/** An entry as the table holds it, without its place in the chain. */
export type Row = Omit<Selectable<TablesOf<typeof EntryEntity>['entries']>, 'position' | 'hash'>;

export interface Link {
  position: number;
  /** In hexadecimal. */
  hash: string;
}

export const START: Link = { position: 0, hash: '0'.repeat(64) };

/** Puts each value in the form that Postgres gives it back in, or its hash would not hold. */
export function toRow(entry: AuditEntry & { id?: string }, eventId: string, index: number): Row {
  const lower = (ids: readonly string[]): string[] => ids.map((id) => id.toLowerCase());
  const [unitPath, accountUnits] = [lower(entry.unitPath), entry.accountUnits.map(lower)];
  // A refusal may have touched nothing, and still be about the record that was asked for.
  const asked = entry.detail['id'] && Id.safeParse(entry.detail['id']).data;
  return {
    at: new Date(entry.at).toISOString(),
    id: entry.id ?? idOf(eventId, index),
    actor_id: entry.actor?.id ?? null,
    actor_kind: entry.actor?.kind ?? null,
    actor_name: entry.actor && storable(entry.actor.name),
    action: storable(entry.action),
    outcome: entry.outcome,
    unit_path: unitPath,
    account_units: accountUnits,
    unit_ids: [...new Set([...unitPath, ...accountUnits.flat()])],
    record_type: entry.recordType && storable(entry.recordType),
    record_ids: entry.recordIds.length === 0 && asked ? [asked] : entry.recordIds,
    patient_ids: entry.patientIds,
    detail: Object.fromEntries(Object.entries(entry.detail).map((pair) => pair.map(storable))),
    address: entry.address && storable(entry.address),
    trace_id: entry.traceId && storable(entry.traceId),
  };
}

/** The link that a row makes when it follows `before`. It covers every column, and the row's position. */
export function linkAfter(key: KeyObject, before: Link, row: Row): Link {
  const position = before.position + 1;
  const content = [
    [before.hash, position, row.at, row.id],
    [row.actor_id, row.actor_kind, row.actor_name, row.action, row.outcome],
    [row.unit_path, row.account_units, row.unit_ids],
    [row.record_type, row.record_ids, row.patient_ids],
    [inKeyOrder(row.detail), row.address, row.trace_id],
  ];
  return { position, hash: createHmac('sha256', key).update(JSON.stringify(content)).digest('hex') };
}

/** jsonb keeps no order of keys, and a row that was tampered with may hold any JSON at all. */
function inKeyOrder(detail: unknown): unknown {
  if (!detail || typeof detail !== 'object' || Array.isArray(detail)) return { other: detail };
  return Object.entries(detail).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A version 8 UUID that is the same each time that the event is delivered. */
function idOf(eventId: string, index: number): string {
  const hex = hash('sha256', `${eventId} ${index}`);
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\ufffd');
}
