const OUTAGE_CODES = [
  // Postgres: a lost connection, a refused login, a deadlock, a full disk, a shutdown and a failing disk.
  /^(08...|28...|40001|40P01|53...|57...|58030)$/,
  // Postgres: a read-only server, a transaction that it gave up on, and a lock that was not had in time.
  /^(25006|25P03|55P03)$/,
  // The network, and its names.
  /^E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|(HOST|NET)(UNREACH|DOWN)|ADDRNOTAVAIL|NOTFOUND|AI_AGAIN|AI_FAIL)$/,
  // A volume that is full, failing, read-only, detached or wrongly mounted.
  /^E(NOSPC|DQUOT|[MN]FILE|IO|ROFS|STALE|NOTCONN|ACCES)$/,
  // An S3 store that refuses every request alike, whatever it is for.
  /^(AccessDenied|ExpiredToken|Invalid(AccessKeyId|Token)|SignatureDoesNotMatch|NoSuchBucket|RequestTime(out|TooSkewed))$/,
];

/** Whether an error's code blames something that the work depends on, and not the work. */
export function isOutageCode(code: unknown): code is string {
  return typeof code === 'string' && OUTAGE_CODES.some((codes) => codes.test(code));
}
