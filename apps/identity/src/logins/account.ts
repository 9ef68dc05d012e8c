import type { UnitPath } from '@beatbox/access';
import type { Actor } from '@beatbox/contracts';
import { type Call, Problem, typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { UserEntity } from '../accounts/user.entity';
import { agentRuns } from '../agents/ownership';
import { holdingsOf, recordedHoldingsOf } from '../holdings/holdings';

const NOBODY = '00000000-0000-0000-0000-000000000000';

/** Whatever can log in: a person, a service account or a processing centre. */
export interface Account extends Actor {
  email: string;
  isActive: boolean;
  passwordHash: string | null;
}

type Which = { id: string } | { email: string };

const ACCOUNTS = typedTables(UserEntity)
  .selectFrom('users')
  .select(['id', 'kind', 'email', 'password_hash as passwordHash'])
  .select([
    sql<string>`trim(first_name || ' ' || last_name)`.as('name'),
    sql<boolean>`status = 'active' and ${agentRuns(sql`users.id`)}`.as('isActive'),
  ]);

function select(which: Which): typeof ACCOUNTS {
  if ('id' in which) return ACCOUNTS.where('id', '=', which.id);
  // Invitations can share an account's address, and are not accounts yet.
  return ACCOUNTS.where('email', '=', which.email).where('status', '<>', 'invitation-sent');
}

export function findAccount(work: Work, which: Which): Promise<Account | undefined> {
  return work.unscoped.row(select(which));
}

/** Everything that changes an account's credentials holds this lock, and takes it before any on its logins. */
export function lockAccount(work: Work, which: Which): Promise<Account | undefined> {
  return work.unscoped.row(select(which).forNoKeyUpdate());
}

export function asActor({ id, kind, name }: Account): Actor {
  return { id, kind, name };
}

/** Asks the database even when there is no account, so that the time taken does not tell. */
export async function unitsOf(work: Work, account: Account | undefined): Promise<UnitPath[]> {
  // Those who deactivated an account are shown who goes on trying it.
  const read = account?.isActive ? holdingsOf : recordedHoldingsOf;
  return (await read(work, account?.id ?? NOBODY)).access;
}

/** Audits a request on a public route. Its actor is the account that it named, whether or not it proved to be theirs. */
export async function auditAttempt(
  call: Call,
  account: Account | undefined,
  refusal?: Problem,
  onlyTenantId?: string | null,
): Promise<void> {
  const units = await unitsOf(call, account);
  call.audit.write({
    action: call.endpoint.name,
    actor: account ? asActor(account) : null,
    accountUnits: units.filter(([tenantId]) => !onlyTenantId || tenantId === onlyTenantId),
    ...(refusal && { outcome: 'refused', detail: { status: String(refusal.status), code: refusal.code } }),
  });
}

export async function refuse(
  call: Call,
  account: Account | undefined,
  refusal: Problem,
  onlyTenantId?: string | null,
): Promise<Problem> {
  await auditAttempt(call, account, refusal, onlyTenantId);
  return refusal;
}

/** A transaction that may return a refusal. That is thrown after the commit, so that its record and its count are kept. */
export async function decide<T>(work: Work, body: () => Promise<T | Problem>): Promise<T> {
  const outcome = await work.transaction(body);
  if (outcome instanceof Problem) throw outcome;
  return outcome;
}
