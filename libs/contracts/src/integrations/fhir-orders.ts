import { z } from 'zod';
import { fhirResource, line, Moment, paragraphs, route } from '../core';
import { accessTo } from '../procedures/lifecycle';

const Coding = z.looseObject({ code: line(64), display: line(200).optional(), system: line(200).optional() });
const Concept = z.looseObject({ coding: z.array(Coding).max(10), text: paragraphs(1000) }).partial();
const Named = z.looseObject({ display: line(200).optional() });

/** The elements of a ServiceRequest that make an order. Any others are ignored. */
export const NewServiceRequest = z.looseObject({
  resourceType: z.literal('ServiceRequest'),
  status: z.literal('active'),
  intent: z.enum(['order', 'original-order', 'reflex-order', 'filler-order', 'instance-order']),
  doNotPerform: z.literal(false).optional(),
  subject: z.looseObject({ reference: line(500) }),
  code: z.looseObject({ coding: z.array(Coding).min(1).max(10) }),
  identifier: z
    .array(z.looseObject({ type: Concept, system: line(200), value: line(200), assigner: Named }).partial())
    .max(10)
    .optional()
    .describe('PLAC, or one with no type, is the placer number, and ACSN the accession number'),
  priority: z.enum(['routine', 'urgent', 'asap', 'stat']).optional(),
  occurrenceDateTime: z.union([Moment, z.iso.date()]).optional(),
  requester: Named.optional(),
  reasonCode: z.array(Concept).max(10).optional(),
});
export type NewServiceRequest = z.infer<typeof NewServiceRequest>;

export const createFhirServiceRequest = route('integrations.create-fhir-service-request', 'POST /fhir/ServiceRequest', {
  summary: 'Order a study with a FHIR ServiceRequest',
  access: accessTo('create'),
  body: NewServiceRequest,
  reply: fhirResource('ServiceRequest'),
  status: 201,
});
