import { levelOf, type Permission, type UnitPath } from '@beatbox/access';
import { allOf, type Condition } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { Directory, DirectoryWithToken, Input, Page } from '@beatbox/contracts';
import {
  advisoryLock,
  Call,
  conflict,
  Handle,
  invalid,
  newToken,
  notFound,
  readCursor,
  sha256,
  type TenantTable,
  toPage,
  visibleWith,
} from '@beatbox/platform';
import type { InferEntity } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { claimAgent, dropAgent, ownershipOf } from '../agents/agents';
import { Units } from '../holdings/units';
import { forgetSource, lockMappings } from '../mappings/apply';
import { isOverEveryAdmin, needsOfSource, protectMappedAdmins } from '../mappings/sources';
import { scimUrl } from '../scim/replies';
import { DirectoryEntity } from './directory.entities';

const MANAGE = 'manage:integration';
const STAFFING: Permission[] = [MANAGE, 'view:user', 'create:user', 'edit:user', 'assign-lab-access:user'];

const Directories: TenantTable<InferEntity<typeof DirectoryEntity>> = {
  entity: DirectoryEntity,
  noun: 'directory',
  ...visibleWith(MANAGE),
  audited: ({ id, unitPath }) => ({ type: 'directory', id, unitPath }),
};

@Controller()
export class DirectoriesController {
  constructor(private readonly units: Units) {}

  @Handle(api.createDirectory)
  async create({ body }: Input<typeof api.createDirectory>, call: Call): Promise<DirectoryWithToken> {
    const { unitId, unitPath, name } = await this.units.place(call, body);
    if (levelOf(unitPath) !== 'billing-entity') throw invalid('unitId', 'A directory belongs to a billing entity');
    const id = randomUUID();
    const { token, ...terms } = await claim(call, { id, name, unitPath });
    await call.unscoped.rows(advisoryLock(`directories of ${unitId}`));
    const limit = api.DIRECTORIES_IN_A_TENANT;
    if ((await findDirectories(call, sql`unit_path[1] = ${unitId}`, limit)).length === limit)
      throw conflict('too-many-directories', `A billing entity can have ${limit} directories.`);
    call.repository(Directories).create({ id, name, unitPath: [...unitPath], ...terms });
    await call.unscoped.em.flush();
    return { ...(await findDirectory(call, id)), token };
  }

  @Handle(api.listDirectories)
  async list({ query }: Input<typeof api.listDirectories>, call: Call): Promise<Page<Directory>> {
    const after = readCursor(query.cursor, z.tuple([api.Moment, api.Id]));
    const where = allOf([
      query.unitId && sql`unit_path[1] = ${query.unitId}`,
      after && sql`(created_at, id) > (${after[0]}::timestamptz, ${after[1]}::uuid)`,
    ]);
    return toPage(await findDirectories(call, where, query.limit + 1), query.limit, (one) => [one.createdAt, one.id]);
  }

  @Handle(api.getDirectory)
  get({ params }: Input<typeof api.getDirectory>, call: Call): Promise<Directory> {
    return findDirectory(call, params.id);
  }

  @Handle(api.rotateDirectory)
  async rotate({ params }: Input<typeof api.rotateDirectory>, call: Call): Promise<DirectoryWithToken> {
    const directory = await call.repository(Directories).lock(params);
    const { token, ...terms } = await claim(call, directory);
    Object.assign(directory, terms);
    return { ...(await findDirectory(call, params.id)), token };
  }

  /** It takes roles from people, and so needs the rights that connecting it would. */
  @Handle(api.deleteDirectory)
  async delete({ params }: Input<typeof api.deleteDirectory>, call: Call): Promise<void> {
    const directories = call.repository(Directories);
    const directory = await directories.lock(params);
    await claim(call, directory);
    await dropAgent(call, directory.id);
    await forgetSource(call, directory.id);
    directories.remove(directory);
  }
}

/** Makes the caller its owner, with a new token. */
async function claim(
  call: Call,
  { id, name, unitPath }: { id: string; name: string; unitPath: UnitPath },
): Promise<{ token: string; tokenHash: string; overEveryAdmin: boolean }> {
  await lockMappings(call, unitPath[0], 'exclusive');
  await protectMappedAdmins(call, { id, unitPath });
  const overEveryAdmin = await isOverEveryAdmin(call, unitPath);
  const needs = [
    ...STAFFING.map((permission) => ({ permission, unitPath })),
    ...needsOfSource(unitPath, overEveryAdmin),
  ];
  await claimAgent(call, { id, kind: 'directory', name, unitPath, needs, hasNewSecret: true });
  const token = newToken();
  return { token, tokenHash: sha256(token), overEveryAdmin };
}

function findDirectories(call: Call, where: Condition, limit: number): Promise<Directory[]> {
  return call.repository(Directories).rows(sql<Directory>`
    select id, name, unit_path[1] as "unitId", unit_path as "unitPath", ${scimUrl()}::text as url,
      ${ownershipOf(sql.ref('directories.id'))} as ownership, last_used_at as "lastUsedAt", created_at as "createdAt",
      (select count(*) from directory_groups where directory_id = directories.id) as groups
    from directories where ${where} order by created_at, id limit ${limit}`);
}

async function findDirectory(call: Call, id: string): Promise<Directory> {
  const [directory] = await findDirectories(call, sql`id = ${id}`, 1);
  if (!directory) throw notFound('directory');
  return directory;
}
