/** An attribute as RFC 7643 describes one, less what has its default. */
export interface Attribute {
  name: string;
  type: 'string' | 'boolean' | 'dateTime' | 'complex';
  multiValued?: boolean;
  required?: boolean;
  caseExact?: boolean;
  mutability?: 'readOnly';
  uniqueness?: 'server';
  subAttributes?: Attribute[];
}

export interface Schema {
  id: string;
  name: string;
  attributes: Attribute[];
}

export interface ResourceType {
  name: 'User' | 'Group';
  schema: Schema;
  extensions: Schema[];
  /** The whole resource as one complex attribute. An extension is a sub-attribute that is named by its URN. */
  root: Attribute;
}

const texts = (...names: string[]): Attribute[] => names.map((name) => ({ name, type: 'string' }));
const complex = (name: string, subAttributes: Attribute[]): Attribute => ({ name, type: 'complex', subAttributes });
const list = (name: string, parts: Attribute[]): Attribute => ({ ...complex(name, parts), multiValued: true });
const key = (name: string): Attribute => ({ name, type: 'string', required: true, uniqueness: 'server' });
const contact: Attribute[] = [...texts('value', 'type', 'display'), { name: 'primary', type: 'boolean' }];

const COMMON: Attribute[] = [
  { name: 'id', type: 'string', mutability: 'readOnly' },
  { name: 'externalId', type: 'string', caseExact: true },
  {
    ...complex('meta', [
      ...texts('resourceType', 'location'),
      { name: 'created', type: 'dateTime' },
      { name: 'lastModified', type: 'dateTime' },
    ]),
    mutability: 'readOnly',
  },
];

function resourceType(schema: Schema & Pick<ResourceType, 'name'>, ...extensions: Schema[]): ResourceType {
  const parts = [...COMMON, ...schema.attributes, ...extensions.map(({ id, attributes }) => complex(id, attributes))];
  return { name: schema.name, schema, extensions, root: complex(schema.id, parts) };
}

/** What is kept of a person. A password, a home address and whatever else a directory sends are dropped. */
export const USER = resourceType(
  {
    id: 'urn:ietf:params:scim:schemas:core:2.0:User',
    name: 'User',
    attributes: [
      key('userName'),
      complex(
        'name',
        texts('formatted', 'familyName', 'givenName', 'middleName', 'honorificPrefix', 'honorificSuffix'),
      ),
      ...texts('displayName', 'nickName', 'title', 'userType', 'preferredLanguage', 'locale', 'timezone'),
      { name: 'active', type: 'boolean' },
      list('emails', contact),
      list('phoneNumbers', contact),
      { ...list('groups', texts('value', 'display')), mutability: 'readOnly' },
    ],
  },
  {
    id: 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User',
    name: 'EnterpriseUser',
    attributes: texts('employeeNumber', 'costCenter', 'organization', 'division', 'department'),
  },
);

export const GROUP = resourceType({
  id: 'urn:ietf:params:scim:schemas:core:2.0:Group',
  name: 'Group',
  attributes: [key('displayName'), list('members', texts('value'))],
});

export function partOf({ subAttributes = [] }: Attribute, name: string): Attribute | undefined {
  return subAttributes.find((part) => part.name.toLowerCase() === name.toLowerCase());
}

/** The attributes that a path such as `name.givenName` leads through, with or without a URN. None if it is not kept. */
export function follow(from: Attribute, path: string): Attribute[] | undefined {
  const whole = partOf(from, path);
  if (whole) return [whole];
  const colon = path.lastIndexOf(':');
  const urn = path.slice(0, Math.max(colon, 0));
  const names = [
    ...(urn && urn.toLowerCase() !== from.name.toLowerCase() ? [urn] : []),
    ...path.slice(colon + 1).split('.'),
  ];
  const steps: Attribute[] = [];
  for (const name of names) {
    const step = partOf(steps.at(-1) ?? from, name);
    if (!step) return undefined;
    steps.push(step);
  }
  return steps;
}
