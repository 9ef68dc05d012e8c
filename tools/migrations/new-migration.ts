// `npm run migration -- <service> <name>`: writes the migration that takes a service's schema to its entities.
import { migrateSchema, provisionDatabase, schemaDrift, type ServiceSchema } from '@beatbox/platform';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DataFolder } from '../../apps/cli/src/local/data-folder';
import { embeddedPostgres } from '../../apps/cli/src/local/postgres';
import { Supervised } from '../../apps/cli/src/local/supervised';
import { SCHEMAS } from './schemas';

/** Runs the existing migrations on a Postgres that is thrown away afterwards. */
async function missingSql(schema: ServiceSchema): Promise<string> {
  await using ends = new AsyncDisposableStack();
  const scratch = ends.adopt(mkdtempSync(join(tmpdir(), 'beatbox-')), (path) => rmSync(path, { recursive: true }));
  const role = { service: schema.service, name: 'owner', password: 'scratch' };
  const postgres = await embeddedPostgres(new DataFolder(join(scratch, 'data')), role.password);
  await ends.adopt(new Supervised(postgres, () => undefined), (server) => server.stop()).start();
  await provisionDatabase(postgres.url, [role]);
  await migrateSchema(schema, { DATABASE_URL: Object.assign(new URL(postgres.url), { username: role.name }).href });
  return await schemaDrift(schema, postgres.url);
}

const [service, title = ''] = process.argv.slice(2);
const schema = SCHEMAS.find((each) => each.service === service);
if (!schema || !/^[a-z]+(-[a-z0-9]+)*$/.test(title)) {
  console.error('Usage: npm run migration -- <service> <name-in-small-letters>');
  console.error(`The services are ${SCHEMAS.map((each) => each.service).join(', ')}.`);
  process.exit(2);
}

const number = Math.max(...schema.migrations.map(({ name }) => parseInt(name))) + 1;
const name = `${String(number).padStart(3, '0')}-${title}`;
const statements = (await missingSql(schema)).split('\n').filter(Boolean);
const folder = `apps/${service}/src/migrations`;
writeFileSync(
  `${folder}/${name}.ts`,
  `import type { SqlMigration } from '@beatbox/platform';

export const ${title.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}: SqlMigration = {
  name: '${name}',
  sql: \`
${statements.map((statement) => `    ${statement}\n`).join('')}  \`,
};
`,
);
appendFileSync(`${folder}/index.ts`, `export * from './${name}';\n`);
console.log(
  `Wrote ${folder}/${name}.ts${statements.length > 0 ? '' : ', which is empty: the entities need no change'}.`,
);
console.log('Add any indexes, foreign keys, triggers and changes to data there.');
