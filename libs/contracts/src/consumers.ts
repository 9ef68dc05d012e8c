import { analysisAnswered } from './analysis';
import { auditRecorded } from './audit';
import { unitChanged } from './business-units';
import type { DomainEvent, Service } from './core';
import { ownershipChanged } from './identity';
import { destinationChanged } from './integrations';
import { patientChanged, patientsMerged } from './patients';
import { analysisRequested, procedureChanged, procedureUpdated, reportSigned } from './procedures';

/** The events that each service may read, by the name of its consumer. Its NATS user can read no others. */
export const CONSUMERS: Readonly<Record<Service, Readonly<Record<string, DomainEvent>>>> = {
  identity: { 'totp-policies': unitChanged, destinations: destinationChanged },
  'business-units': {},
  patients: {},
  devices: { history: procedureChanged },
  procedures: { labs: unitChanged, patients: patientChanged, answers: analysisAnswered },
  reporting: { milestones: procedureChanged, 'signed-pdfs': reportSigned },
  analysis: { sends: analysisRequested, changes: procedureChanged },
  audit: { entries: auditRecorded },
  integrations: {
    'public-events': procedureChanged,
    updates: procedureUpdated,
    ownership: ownershipChanged,
    merges: patientsMerged,
  },
};
