import { DatabaseSchema } from '@mikro-orm/postgresql';
import { IN_MIGRATIONS } from './columns';
import { openOrm } from './orm';
import { schemaOf, type ServiceSchema } from './schema';

/** The SQL that would make a migrated database's tables and columns match the entities. It is empty if they do. */
export async function schemaDrift(schema: ServiceSchema, url: string): Promise<string> {
  const name = schemaOf(schema.service);
  const schemaGenerator = { ignoreTriggers: true, ignoreRoutines: true };
  const orm = openOrm(schema, { DATABASE_URL: url, BEATBOX_DB_POOL: 2 }, { schema: name, schemaGenerator });
  try {
    await orm.connect();
    const declared = orm.schema.getTargetSchema(name);
    const { em, config } = orm;
    const namespaces = declared.getNamespaces();
    const actual = await DatabaseSchema.create(em.getConnection(), em.getPlatform(), config, name, namespaces);
    for (const table of actual.getTables()) {
      const entity = declared.getTable(table.getShortestName(false));
      table.setIndexes(table.getIndexes().filter(({ primary, keyName }) => primary || entity?.hasIndex(keyName)));
      table.setChecks(table.getChecks().filter((check) => entity?.hasCheck(check.name)));
      table.setForeignKeys({});
      for (const column of table.getColumns())
        if (column.generated && entity?.getColumn(column.name)?.generated === IN_MIGRATIONS)
          column.generated = IN_MIGRATIONS;
    }
    return (await orm.schema.getUpdateSchemaSQL({ schema: name, fromSchema: actual, wrap: false })).trim();
  } finally {
    await orm.close();
  }
}
