import { z } from 'zod';
import { Id, IdParams, Instant, line, pageOf, paging, route, UnitPath } from '../core';
import { Ownership } from './agents';

export const DIRECTORIES_IN_A_TENANT = 10;

export const Directory = z
  .object({
    id: Id,
    name: z.string(),
    unitId: Id,
    unitPath: UnitPath,
    url: z.string().describe('The base of its SCIM 2.0 routes'),
    ownership: Ownership,
    groups: z.int().describe('How many it has sent'),
    lastUsedAt: Instant.nullable(),
    createdAt: Instant,
  })
  .meta({ id: 'Directory' });
export type Directory = z.infer<typeof Directory>;

export const DirectoryWithToken = Directory.extend({ token: z.string().describe('Shown only now') }).meta({
  id: 'DirectoryWithToken',
});
export type DirectoryWithToken = z.infer<typeof DirectoryWithToken>;

const access = 'manage:integration';
const description =
  'A directory invites and deactivates people, and its groups give roles. So this also needs the rights to do that ' +
  'throughout the billing entity, and makes you its owner.';

export const createDirectory = route('identity.create-directory', 'POST /directories', {
  summary: 'Connect a SCIM directory to a billing entity',
  description,
  access,
  body: z.strictObject({ unitId: Id.describe('A billing entity'), name: line(100).default('Directory') }),
  reply: DirectoryWithToken,
  status: 201,
});

export const listDirectories = route('identity.list-directories', 'GET /directories', {
  summary: 'List directories, oldest first',
  access,
  effect: 'lookup',
  query: z.strictObject({ ...paging, unitId: Id.optional().describe('Only those of this billing entity') }),
  reply: pageOf(Directory),
});

export const getDirectory = route('identity.get-directory', 'GET /directories/{id}', {
  summary: 'Read a directory',
  access,
  effect: 'lookup',
  params: IdParams,
  reply: Directory,
});

export const rotateDirectory = route('identity.rotate-directory', 'POST /directories/{id}/rotate', {
  summary: 'Give a directory a new token, which ends the old one',
  description,
  access,
  params: IdParams,
  reply: DirectoryWithToken,
});

export const deleteDirectory = route('identity.delete-directory', 'DELETE /directories/{id}', {
  summary: 'Disconnect a directory',
  description: 'Its token ends, and so do the roles that its groups gave. The people that it invited stay.',
  access,
  deadlineMs: 60_000,
  params: IdParams,
});
