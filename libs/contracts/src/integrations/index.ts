export * from './deliveries';
export * from './destinations';
export * from './events';
export * from './feed';
export * from './fhir';
export * from './fhir-orders';
export * from './hl7';
export * from './webhooks';
