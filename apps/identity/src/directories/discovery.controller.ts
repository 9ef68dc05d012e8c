import * as api from '@beatbox/contracts';
import type { Input, ScimList } from '@beatbox/contracts';
import { Call, Handle, notFound } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { resourceTypes, schemas, serviceProviderConfig } from '../scim/discovery';
import { listOf } from '../scim/replies';
import type { Resource } from '../scim/values';
import { asDirectory } from './bearer';

@Controller()
export class DiscoveryController {
  @Handle(api.scimGetConfig)
  config({ token }: Input<typeof api.scimGetConfig>, call: Call): Promise<Resource> {
    return asDirectory(call, token, serviceProviderConfig);
  }

  @Handle(api.scimListTypes)
  types({ token }: Input<typeof api.scimListTypes>, call: Call): Promise<ScimList> {
    return asDirectory(call, token, () => listOf(resourceTypes()));
  }

  @Handle(api.scimGetType)
  type({ token, params }: Input<typeof api.scimGetType>, call: Call): Promise<Resource> {
    return asDirectory(call, token, () => oneOf(resourceTypes(), params.id, 'resource type'));
  }

  @Handle(api.scimListSchemas)
  schemas({ token }: Input<typeof api.scimListSchemas>, call: Call): Promise<ScimList> {
    return asDirectory(call, token, () => listOf(schemas()));
  }

  @Handle(api.scimGetSchema)
  schema({ token, params }: Input<typeof api.scimGetSchema>, call: Call): Promise<Resource> {
    return asDirectory(call, token, () => oneOf(schemas(), params.id, 'schema'));
  }
}

function oneOf(resources: Resource[], id: string, noun: string): Resource {
  const found = resources.find((resource) => resource['id'] === id);
  if (!found) throw notFound(noun);
  return found;
}
