import { SERVICES } from '@beatbox/contracts';
import { schemaDrift } from '@beatbox/platform';
import { TestStack } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';
import { defineEntity, p } from '@mikro-orm/postgresql';
import { SCHEMAS } from './schemas';

const schemaOf = (name) => SCHEMAS.find(({ service }) => service === name);
const driftOf = (schema) => schemaDrift(schema, TestStack.shared.environment.DATABASE_URL);

describe('the migrated database', () => {
  it.each(SERVICES)('has exactly the tables and columns that the entities of %s declare', async (service) => {
    expect(await driftOf(schemaOf(service))).toBe('');
  });

  it('is found to differ from an entity with another column, and where a table has no entity', async () => {
    const properties = { procedureId: p.uuid().primary(), version: p.integer().primary(), pages: p.integer() };
    const changed = defineEntity({ name: 'Changed', tableName: 'signed_pdfs', properties });
    const drift = await driftOf({ ...schemaOf('reporting'), entities: [changed] });
    expect(drift).toMatch('add "pages" int not null');
    expect(drift).toMatch('drop column "file"');
    expect(drift).toMatch(/drop table .*"milestones"/);
  });
});
