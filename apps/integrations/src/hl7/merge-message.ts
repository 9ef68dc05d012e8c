import type { MergeEvent } from '@beatbox/contracts';
import { segment } from './encoding';
import { type Envelope, header, identifiers, type Identity, patientSegment, timeIn } from './segments';

/** A merge as an ADT^A40. HL7 has no event that undoes one, so that is an A37, which parts two records. */
export function mergeMessage(envelope: Envelope, event: MergeEvent, patient: Identity, duplicate: Identity): string {
  const isMerge = event.data.event === 'merged';
  const [trigger, structure] = isMerge ? ['A40', 'ADT_A39'] : ['A37', 'ADT_A37'];
  return [
    header(envelope, ['ADT', trigger, structure]),
    segment('EVN', { 1: trigger, 2: timeIn(envelope, event.time) }),
    patientSegment(envelope, patient),
    isMerge
      ? segment('MRG', { 1: identifiers(envelope, duplicate), 7: [duplicate.lastName, duplicate.firstName] })
      : patientSegment(envelope, duplicate, 2),
  ].join('');
}
