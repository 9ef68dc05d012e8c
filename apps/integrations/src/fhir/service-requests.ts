import { type FhirQuery, Id, type Order, type Page, ProcedureStatus, ProcedureType } from '@beatbox/contracts';
import type { ServiceRequest } from '@medplum/fhirtypes';
import { STUDY_CODES } from '../results/codes';
import { NOTHING } from './bundle';
import { asIdentifier, codingOf, conceptOf, some } from './elements';
import { orderIdentifiers } from './orders';
import { admits, readPeriod } from './parameters';
import type { Sources } from './sources';
import { findInStudies, labOf, patientOf } from './studies';

const STATUSES: Partial<Record<ProcedureStatus, ServiceRequest['status']>> = {
  finalised: 'completed',
  'repeat-requested': 'on-hold',
  'repeat-received': 'revoked',
  rejected: 'revoked',
  retracted: 'entered-in-error',
};

const statusOf = (status: ProcedureStatus): ServiceRequest['status'] => STATUSES[status] ?? 'active';

export async function findServiceRequests(
  { call, procedures }: Sources,
  query: FhirQuery<'ServiceRequest'>,
): Promise<Page<ServiceRequest>> {
  if (!Id.optional().safeParse(query._id).success) return NOTHING;
  const statuses = ProcedureStatus.options.filter((status) =>
    admits(query.status, { system: 'http://hl7.org/fhir/request-status', code: statusOf(status) }),
  );
  return findInStudies(call, query, {
    ids: some(query._id) ?? [],
    types: ProcedureType.options.filter((type) => admits(query.code, codingOf(STUDY_CODES[type]))),
    list: (common) =>
      procedures.listOrders(call, { ...common, statuses, enrolled: readPeriod('authored', query.authored) }),
    resourcesOf: (order) => [toServiceRequest(order)],
  });
}

function toServiceRequest(order: Order): ServiceRequest {
  const { id, repeatOf, deviceId, details } = order;
  const requester = details.orderingClinician ?? details.referringDoctor;
  return {
    resourceType: 'ServiceRequest',
    id,
    meta: { lastUpdated: order.updatedAt },
    identifier: [asIdentifier(id), ...orderIdentifiers(order.order)],
    replaces: some(repeatOf && { reference: `ServiceRequest/${repeatOf}` }),
    status: statusOf(order.status),
    intent: 'order',
    priority: order.immediateAttention ? 'stat' : order.urgent ? 'urgent' : 'routine',
    code: conceptOf(STUDY_CODES[order.type]),
    subject: patientOf(order),
    occurrenceDateTime: order.hookUpAt ?? undefined,
    authoredOn: order.createdAt,
    requester: requester ? { display: requester } : undefined,
    performer: [labOf(order)],
    reasonCode: some(details.indications, details.reason)?.map((text) => ({ text })),
    supportingInfo: some(deviceId && { reference: `Device/${deviceId}` }),
  };
}
