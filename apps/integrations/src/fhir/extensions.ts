import { notFound, readSettings, Switch } from '@beatbox/platform';
import type { Extension, StructureDefinition } from '@medplum/fhirtypes';
import { apiUrl, some } from './elements';

interface Definition {
  description: string;
  type: 'positiveInt' | 'string';
  repeats?: boolean;
  /** What 0.1.0 had in place of a URL. R4 forbids a URN there. */
  urn?: string;
}

/** Our own extensions, which are all of DiagnosticReport. */
const EXTENSIONS = {
  'report-version': {
    description: 'Counts the signed versions of the report from 1',
    type: 'positiveInt',
    urn: 'urn:beatbox:report-version',
  },
  amendment: { description: 'Why this version replaces the one before', type: 'string', urn: 'urn:beatbox:amendment' },
  withdrawal: { description: 'Why the report was withdrawn', type: 'string' },
  'immediate-attention': { description: 'Why the result needs immediate attention', type: 'string' },
  'cart-statement': { description: 'An unconfirmed statement of the cart', type: 'string', repeats: true },
  caution: {
    description: 'What was not assessed, or why the study is invalid or in doubt',
    type: 'string',
    repeats: true,
  },
} satisfies Record<string, Definition>;

type Name = keyof typeof EXTENSIONS;
type Value = string | number;

const { BEATBOX_FHIR_URN_EXTENSIONS } = readSettings({ BEATBOX_FHIR_URN_EXTENSIONS: Switch.default(false) });

/** An extension is named by the address of its definition. */
const extensionUrl = (name: string): string => apiUrl(`/fhir/StructureDefinition/${name}`);

/** One extension for each value that there is. URNs come first, where a program written for 0.1.0 found them. */
export function extensions(
  values: Partial<Record<Name, Value | readonly Value[] | null>>,
  withUrns = BEATBOX_FHIR_URN_EXTENSIONS,
): Extension[] | undefined {
  const named = (urlOf: (name: Name, definition: Definition) => string | undefined): Extension[] =>
    (Object.keys(values) as Name[]).flatMap((name) => {
      const url = urlOf(name, EXTENSIONS[name]);
      const present = some(...[values[name]].flat()) ?? [];
      return url
        ? present.map((value) =>
            typeof value === 'number' ? { url, valuePositiveInt: value } : { url, valueString: value },
          )
        : [];
    });
  return some(...(withUrns ? named((_, { urn }) => urn) : []), ...named(extensionUrl));
}

export function definitionOf(name: string): StructureDefinition {
  if (!Object.hasOwn(EXTENSIONS, name)) throw notFound('extension');
  const { description, type, repeats }: Definition = EXTENSIONS[name as Name];
  const url = extensionUrl(name);
  const elements = {
    Extension: { definition: description, max: repeats ? '*' : '1' },
    'Extension.extension': { max: '0' },
    'Extension.url': { fixedUri: url },
    'Extension.value[x]': { min: 1, type: [{ code: type }] },
  };
  return {
    resourceType: 'StructureDefinition',
    id: name,
    url,
    name: name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
    status: 'active',
    description,
    fhirVersion: '4.0.1',
    kind: 'complex-type',
    abstract: false,
    context: [{ type: 'element', expression: 'DiagnosticReport' }],
    type: 'Extension',
    baseDefinition: 'http://hl7.org/fhir/StructureDefinition/Extension',
    derivation: 'constraint',
    differential: { element: Object.entries(elements).map(([path, rules]) => ({ id: path, path, ...rules })) },
  };
}
