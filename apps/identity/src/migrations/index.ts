export * from './001-users';
export * from './002-logins';
