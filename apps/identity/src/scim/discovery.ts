import { SCIM_LIMITS } from '@beatbox/contracts';
import { scimUrl } from './replies';
import { type Attribute, GROUP, USER } from './schemas';
import type { Resource } from './values';

const TYPES = [USER, GROUP];

function described(resourceType: string, path: string, fields: Resource): Resource {
  return {
    schemas: [`urn:ietf:params:scim:schemas:core:2.0:${resourceType}`],
    ...fields,
    meta: { resourceType, location: `${scimUrl()}/${path}` },
  };
}

export function serviceProviderConfig(): Resource {
  const no = { supported: false };
  return described('ServiceProviderConfig', 'ServiceProviderConfig', {
    patch: { supported: true },
    filter: { supported: true, maxResults: SCIM_LIMITS.page },
    bulk: { ...no, maxOperations: 0, maxPayloadSize: 0 },
    changePassword: no,
    sort: no,
    etag: no,
    authenticationSchemes: [{ type: 'oauthbearertoken', name: 'Bearer token', description: "The directory's token" }],
  });
}

export function resourceTypes(): Resource[] {
  return TYPES.map(({ name, schema, extensions }) =>
    described('ResourceType', `ResourceTypes/${name}`, {
      id: name,
      name,
      endpoint: `/${name}s`,
      schema: schema.id,
      schemaExtensions: extensions.map(({ id }) => ({ schema: id, required: false })),
    }),
  );
}

export function schemas(): Resource[] {
  return TYPES.flatMap(({ schema, extensions }) => [schema, ...extensions]).map((schema) =>
    described('Schema', `Schemas/${schema.id}`, { ...schema, attributes: schema.attributes.map(inFull) }),
  );
}

function inFull({ subAttributes, ...attribute }: Attribute): Resource {
  return {
    multiValued: false,
    required: false,
    caseExact: false,
    mutability: 'readWrite',
    returned: 'default',
    uniqueness: 'none',
    ...attribute,
    subAttributes: subAttributes?.map(inFull),
  };
}
