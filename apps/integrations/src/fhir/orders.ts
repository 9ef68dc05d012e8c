import type { NewServiceRequest, OrderReference, placeOrder, Question } from '@beatbox/contracts';
import { invalid } from '@beatbox/platform';
import type { Identifier } from '@medplum/fhirtypes';
import { identifierType } from './elements';
import { readReference } from './parameters';

const isUri = (text: string): boolean => /^[a-z][a-z\d+.-]*:\S+$/i.test(text);

/** The placer and accession numbers, each by its kind in HL7's table 0203. */
export function orderIdentifiers(order?: OrderReference | null): Identifier[] {
  if (!order) return [];
  const { placerNumber, placerAuthority: authority, accessionNumber } = order;
  const issuer = authority && (isUri(authority) ? { system: authority } : { assigner: { display: authority } });
  return [
    ...(placerNumber ? [{ type: identifierType('PLAC'), ...issuer, value: placerNumber }] : []),
    { type: identifierType('ACSN'), value: accessionNumber },
  ];
}

export function toOrder(request: NewServiceRequest): Question<typeof placeOrder>['body'] {
  const {
    identifier = [],
    subject,
    code,
    priority = 'routine',
    requester,
    reasonCode = [],
    occurrenceDateTime,
  } = request;
  const ofKind = (kind?: string): (typeof identifier)[number] | undefined =>
    identifier.find(({ type }) => (kind ? type?.coding?.some((one) => one.code === kind) : !type));
  const placer = ofKind('PLAC') ?? ofKind();
  const [patientId] = readReference('subject.reference', 'Patient', subject.reference);
  if (!patientId) throw invalid('subject.reference', 'Expected a reference to a Patient');
  return {
    patientId,
    codes: code.coding.map(({ code, display, system }) => ({ code, display, system })),
    placerNumber: placer?.value,
    placerAuthority: placer?.system ?? placer?.assigner?.display,
    accessionNumber: ofKind('ACSN')?.value,
    urgent: priority !== 'routine',
    // A date alone is no moment. Noon in UTC falls on that date in most zones.
    scheduledAt: occurrenceDateTime?.length === 10 ? `${occurrenceDateTime}T12:00:00Z` : occurrenceDateTime,
    orderingClinician: requester?.display,
    indications: reasonCode.flatMap(({ text, coding }) => text ?? coding?.[0]?.display ?? []).join('\n') || undefined,
  };
}
