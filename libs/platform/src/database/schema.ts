import type { Service } from '@beatbox/contracts';
import type { EntitySchema } from '@mikro-orm/postgresql';

/** One step in the history of a schema. Once released, it is never edited. */
export interface SqlMigration {
  readonly name: string;
  readonly sql: string;
}

/** What a caller is told when a database constraint of this name refuses a change. */
export type Conflicts = Readonly<Record<string, string>>;

/** A service's tables. Entities declare the columns. Indexes, foreign keys and triggers stand in the migrations alone. */
export interface ServiceSchema {
  service: Service;
  entities: EntitySchema[];
  migrations: readonly SqlMigration[];
  conflicts?: Conflicts;
}

export function schemaOf(service: Service): string {
  return service.replaceAll('-', '_');
}
