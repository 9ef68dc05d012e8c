export * from './asyncapi';
export * from './catalogue';
export * from './consumers';
export * from './core';
export * from './declarations';
export * from './findings';
export * from './openapi';

// Each service's own declarations, from which its typed client is made.
export * as analysisApi from './analysis';
export * as businessUnitsApi from './business-units';
export * as devicesApi from './devices';
export * as identityApi from './identity';
export * as integrationsApi from './integrations';
export * as patientsApi from './patients';
export * as proceduresApi from './procedures';
export * as reportingApi from './reporting';
