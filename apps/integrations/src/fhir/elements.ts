import { readSettings } from '@beatbox/platform';
import type { CodeableConcept, Coding, Identifier } from '@medplum/fhirtypes';
import { z } from 'zod';
import type { Code } from '../results/codes';

export const TERMINOLOGY = 'http://terminology.hl7.org/CodeSystem';
const SYSTEMS = { loinc: 'http://loinc.org', snomed: 'http://snomed.info/sct', local: 'urn:beatbox:codes' };

export function codingOf({ system, code, display }: Code): Coding {
  return { system: SYSTEMS[system], code, display };
}

export function conceptOf(code: Code): CodeableConcept {
  return { coding: [codingOf(code)], text: code.display };
}

/** One of our own ids, for what has no resource here. */
export function asIdentifier(id: string): Identifier {
  return { system: 'urn:ietf:rfc:3986', value: `urn:uuid:${id}` };
}

/** A kind of identifier, from HL7's table 0203. */
export function identifierType(code: string): CodeableConcept {
  return { coding: [{ system: `${TERMINOLOGY}/v2-0203`, code }] };
}

/** The items that there are. FHIR allows no empty list. */
export function some<Item>(...items: (Item | null | undefined | false | '')[]): Item[] | undefined {
  const present = items.filter((item): item is Item => Boolean(item));
  return present.length > 0 ? present : undefined;
}

/** The address of a path under /v1, as a client reaches it. */
export function apiUrl(path: string): string {
  return `${readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL.replace(/\/$/, '')}/v1${path}`;
}
