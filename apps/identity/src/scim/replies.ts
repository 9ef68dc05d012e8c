import { SCIM_LIMITS, type ScimList, type ScimQuery, type ScimSearch } from '@beatbox/contracts';
import { readSettings } from '@beatbox/platform';
import { z } from 'zod';
import { type Attribute, follow, type ResourceType } from './schemas';
import { isResource, type Resource } from './values';

/** A reply must fit in one message on the bus. */
const MAX_PAGE_BYTES = 700_000;

let baseUrl: string | undefined;

export function scimUrl(): string {
  baseUrl ??= `${readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL.replace(/\/$/, '')}/v1/scim/v2`;
  return baseUrl;
}

export interface Stamps {
  id: string;
  createdAt: string;
  updatedAt: string;
}

export function resourceOf(type: ResourceType, { id, createdAt, updatedAt }: Stamps, attributes: Resource): Resource {
  return {
    schemas: [type.schema, ...type.extensions.filter((extension) => extension.id in attributes)].map((one) => one.id),
    id,
    ...attributes,
    meta: {
      resourceType: type.name,
      created: createdAt,
      lastModified: updatedAt,
      location: `${scimUrl()}/${type.name}s/${id}`,
    },
  };
}

/** With only the `attributes`, or without the `excludedAttributes`. What says which resource it is always stays. */
export function trimmed({ root }: ResourceType, resource: Resource, query: ScimQuery): Resource {
  const pathsIn = (names = ''): Attribute[][] =>
    names
      .split(',')
      .map((name) => follow(root, name.trim()))
      .filter((steps) => steps !== undefined);
  const asked = query.attributes ? select(resource, pathsIn(query.attributes), true) : resource;
  const { schemas, id, meta } = resource;
  return { schemas, id, ...(select(asked, pathsIn(query.excludedAttributes), false) as Resource), meta };
}

function select(value: unknown, paths: Attribute[][], keep: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => select(item, paths, keep));
  if (!isResource(value)) return value;
  const parts = Object.entries(value).flatMap(([name, part]): [string, unknown][] => {
    const inner = paths.filter(([first]) => first.name === name).map((steps) => steps.slice(1));
    if (inner.length === 0) return keep ? [] : [[name, part]];
    if (inner.some((steps) => steps.length === 0)) return keep ? [[name, part]] : [];
    return [[name, select(part, inner, keep)]];
  });
  return Object.fromEntries(parts);
}

export interface Window {
  offset: number;
  limit: number;
}

/** SCIM counts from 1, and reads a number that is out of range as the nearest one in it. */
export function windowOf({ startIndex, count }: ScimSearch): Window {
  return { offset: Math.max(startIndex, 1) - 1, limit: Math.min(Math.max(count, 0), SCIM_LIMITS.page) };
}

export function listOf(page: Resource[], totalResults = page.length, offset = 0): ScimList {
  let bytes = 0;
  const resources = page.filter((resource) => (bytes += Buffer.byteLength(JSON.stringify(resource))) <= MAX_PAGE_BYTES);
  return {
    schemas: ['urn:ietf:params:scim:api:messages:2.0:ListResponse'],
    totalResults,
    startIndex: offset + 1,
    itemsPerPage: resources.length,
    Resources: resources,
  };
}
