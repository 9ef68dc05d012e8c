import { FHIR_JSON, FHIR_SEARCHES, type FhirType } from '@beatbox/contracts';
import type { CapabilityStatement, CapabilityStatementRestResourceSearchParam as Parameter } from '@medplum/fhirtypes';
import type { z } from 'zod';
import { apiUrl, TERMINOLOGY } from './elements';

const STARTED_AT = new Date().toISOString();

function parametersOf(type: FhirType): Parameter[] {
  return Object.entries<z.ZodType>(FHIR_SEARCHES[type].shape).flatMap(([name, schema]) => {
    const kind = schema.meta()?.['x-fhir-type'] as Parameter['type'] | undefined;
    return kind ? { name, type: kind, documentation: schema.description } : [];
  });
}

export function capabilityStatement(): CapabilityStatement {
  return {
    resourceType: 'CapabilityStatement',
    name: 'BeatBox',
    status: 'active',
    date: STARTED_AT,
    kind: 'instance',
    software: { name: 'BeatBox' },
    implementation: { description: 'Cardiac diagnostics, to order, read and search', url: apiUrl('/fhir') },
    fhirVersion: '4.0.1',
    format: ['json', FHIR_JSON],
    rest: [
      {
        mode: 'server',
        security: {
          service: [{ coding: [{ system: `${TERMINOLOGY}/restful-security-service`, code: 'OAuth' }] }],
          description: `Send a bearer token. A service account gets one by client credentials at ${apiUrl('/auth/token')}.`,
        },
        resource: (Object.keys(FHIR_SEARCHES) as FhirType[]).map((type) => ({
          type,
          interaction: [
            { code: 'read' },
            { code: 'search-type' },
            ...(type === 'ServiceRequest' ? [{ code: 'create' as const }] : []),
          ],
          versioning: 'no-version',
          searchParam: parametersOf(type),
        })),
      },
    ],
  };
}
