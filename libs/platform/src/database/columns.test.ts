import { expect, it } from '@jest/globals';
import { defineEntity, MikroORM, p } from '@mikro-orm/postgresql';
import { z } from 'zod';
import { storedJson } from './columns';

it('fills in what a stored JSON column lacks when its row is read', () => {
  const schema = z.object({ old: z.string(), added: z.string().nullable(), list: z.array(z.string()) });
  const entity = defineEntity({
    name: 'Row',
    properties: { id: p.integer().primary(), text: storedJson(schema).columnType('json'), binary: storedJson(schema) },
  });
  const { em } = new MikroORM({ entities: [entity], dbName: 'never-opened' });
  const filled = { old: 'kept', added: null, list: [] };
  const row = em.fork().map(entity, { id: 1, text: { old: 'kept' }, binary: { old: 'kept' } });
  expect([row.text, row.binary]).toEqual([filled, filled]);
});
