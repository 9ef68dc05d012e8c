import { describe, expect, it } from '@jest/globals';
import { onlyReads } from './transaction';

describe('a statement', () => {
  it.each([
    'select "p0"."updated_at", deleted from patients "p0"',
    `select * from notes where text = 'don''t delete; for update'`,
    'with units as not materialized (select * from units) (select id from units)',
  ])('begins no transaction if it only reads: %s', (statement) => expect(onlyReads(statement)).toBe(true));

  it.each([
    'select * from users for no key update',
    'select * from centres FOR SHARE',
    'select pg_advisory_xact_lock_shared($1)',
    'with gone as (delete from jobs returning *) select * from gone',
    `insert into notes values ('select')`,
    'lock table signing_keys',
  ])('begins one if it may write or lock: %s', (statement) => expect(onlyReads(statement)).toBe(false));
});
