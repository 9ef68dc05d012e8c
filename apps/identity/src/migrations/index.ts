export * from './001-users';
export * from './002-logins';
export * from './003-signatures';
export * from './004-own-roles';
export * from './005-tenancy';
export * from './006-group-mappings';
export * from './006-single-sign-on';
export * from './006-directories';
