import { IdParams, route } from '../core';

const zip = { access: 'export:patient', params: IdParams, produces: ['application/zip'] } as const;
const description =
  'A streamed zip of FHIR, PDFs and raw files. `manifest.json` names what you were not allowed to read.';

export const exportPatient = route('gateway.export-patient', 'GET /patients/{id}/export', {
  summary: 'Export all of a patient',
  description,
  ...zip,
});

export const exportTenant = route('gateway.export-tenant', 'GET /billing-entities/{id}/export', {
  summary: "Export all of a billing entity's patients",
  description,
  ...zip,
});
