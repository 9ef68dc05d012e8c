import { type Call, hasStatus, sha256, unauthenticated } from '@beatbox/platform';
import { sql } from 'kysely';
import { agentRuns } from '../agents/agents';

/** The directory that is calling. */
export interface Bearer {
  id: string;
  tenantId: string;
  overEveryAdmin: boolean;
}

/** A refusal is audited, so a change opens its transaction itself. */
export const AUDITS_REFUSALS = { ownTransactions: true };

/** Runs a request as the directory whose token it bears. Its changes take turns, with each other and with its revocation. */
export async function asDirectory<Result>(
  call: Call,
  token: string,
  answer: (directory: Bearer) => Promise<Result> | Result,
): Promise<Result> {
  const run = async (): Promise<Result> => answer(await authenticate(call, token));
  try {
    return await (call.endpoint.effect === 'change' ? call.transaction(run) : run());
  } catch (error) {
    if (hasStatus(error, 401, 403)) {
      const detail = { status: String(error.status), code: error.code };
      await call.transaction(async () => call.audit.write({ action: call.endpoint.name, outcome: 'refused', detail }));
    }
    throw error;
  }
}

async function authenticate(call: Call, token: string): Promise<Bearer> {
  const directory = await call.unscoped.row(sql<Bearer & { name: string; runs: boolean }>`
    update directories set last_used_at = now() where token_hash = ${sha256(token)}
    returning id, name, unit_path[1] as "tenantId", over_every_admin as "overEveryAdmin",
      ${agentRuns(sql.ref('directories.id'))} as runs`);
  if (!directory) throw unauthenticated('This is not the token of a directory.');
  const { id, name, tenantId } = directory;
  Object.assign(call.audit.author, { actor: { id, kind: 'service-account', name }, accountUnits: [[tenantId]] });
  if (!directory.runs) throw unauthenticated("This directory ended with its owner's rights. An admin can adopt it.");
  return directory;
}
