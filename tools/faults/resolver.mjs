// Loaded into a replica, where it stands in for DNS for one name: FAULTS_NAME is loopback while the file FAULTS_RECORD
// exists, and is not found otherwise. No name server is asked.
import dns from 'node:dns';
import { existsSync } from 'node:fs';

const { FAULTS_NAME, FAULTS_RECORD } = process.env;
const { lookup } = dns;

dns.lookup = (hostname, ...rest) => {
  if (hostname !== FAULTS_NAME) return lookup(hostname, ...rest);
  if (existsSync(FAULTS_RECORD)) return lookup('127.0.0.1', ...rest);
  const error = new Error(`getaddrinfo ENOTFOUND ${hostname}`);
  process.nextTick(rest.at(-1), Object.assign(error, { code: 'ENOTFOUND', syscall: 'getaddrinfo', hostname }));
};
