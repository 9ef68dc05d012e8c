import { defineEntity, p } from '@mikro-orm/postgresql';

export const DirectoryEntity = defineEntity({
  name: 'Directory',
  tableName: 'directories',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    unitPath: p.array().columnType('uuid[]'),
    tokenHash: p.text(),
    /** Whether its token was issued to someone who may assign even a Billing Entity Admin. */
    overEveryAdmin: p.boolean(),
    lastUsedAt: p.datetime(3).nullable(),
    createdAt: p.datetime(3).defaultRaw('now()'),
  },
});

const sent = {
  directoryId: p.uuid().primary(),
  id: p.uuid().primary(),
  /** Its `userName` or `displayName` in lower case. */
  nameKey: p.text().collation('C'),
  createdAt: p.datetime(3).defaultRaw('now()'),
  updatedAt: p.datetime(3).defaultRaw('now()'),
};

/** What a directory has said of a person. It goes by address, so it outlasts an invitation that joins an account. */
export const DirectoryPersonEntity = defineEntity({
  name: 'DirectoryPerson',
  tableName: 'directory_people',
  properties: {
    ...sent,
    email: p.text(),
    attributes: p.json<Record<string, unknown>>(),
    deleted: p.boolean().default(false),
  },
});

export const DirectoryGroupEntity = defineEntity({
  name: 'DirectoryGroup',
  tableName: 'directory_groups',
  properties: {
    ...sent,
    name: p.text(),
    externalId: p.text().nullable(),
    /** Ids of `directory_people`. */
    members: p.array().columnType('uuid[]'),
  },
});
