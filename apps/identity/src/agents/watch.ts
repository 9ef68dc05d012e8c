import { ROLE_IDS, ROLES } from '@beatbox/access';
import { Every, Mailer, NOW, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { adminsWith, oversightUrl } from '../explanations/admins';
import { tables } from '../tables';
import { AgentEntity, type Notice, type StoredAgent } from './agent.entity';
import { LOCKED, review } from './review';
import { ownerWith } from './tenure';

const WARNING_DAYS = 7;
const DAY_MS = 86_400_000;
/** A change of holdings is reviewed at once. This catches the rest, such as a change to an own role. */
const REVIEW_MS = 15 * 60_000;

const WORDING: Record<Notice, [subject: string, what: string]> = {
  orphaned: ['needs a new owner', 'It still works, but it has no owner who holds the rights for it.'],
  ending: [
    'will stop soon',
    `It was set up with rights that expire within ${WARNING_DAYS} days, and will stop with them.`,
  ],
  ended: ['has stopped', 'It was set up with rights that have now expired.'],
};

/** Reviews each agent when something is due to change, and tells its tenant's admins when it needs one of them. */
@Injectable()
export class AgentWatch {
  constructor(private readonly mailer: Mailer) {}

  @Every(2)
  reviewNext(work: Work): Promise<boolean> {
    const first = tables
      .selectFrom('agents')
      .select('id')
      .where('revoked', '=', false)
      .where('review_at', '<=', NOW)
      .orderBy('review_at')
      .limit(1);
    return work.transaction(async () => {
      // The first read takes no lock, so that an idle turn costs no transaction.
      const due = (await work.unscoped.row(first)) && (await work.unscoped.row(first.forUpdate().skipLocked()));
      if (!due) return false;
      const agent = await work.unscoped.em.findOneOrFail(AgentEntity, due.id, LOCKED);
      // Taken first, so that whatever expires during the review is still due afterwards.
      const next = await nextReviewOf(work, agent);
      await review(work, agent);
      const notice = noticeFor(agent);
      if (notice && notice !== agent.told) await this.tell(work, agent, notice);
      agent.told = notice;
      agent.reviewAt = next;
      return true;
    });
  }

  /** A service account with no record here is owned by whoever gave it its access, which is its maker. */
  @Every(600)
  async findUnrecorded(work: Work): Promise<void> {
    const assignedWith = JSON.stringify(Object.fromEntries(ROLE_IDS.map((role) => [role, ROLES[role].assignedWith])));
    await work.unscoped.rows(sql`
      insert into agents (id, kind, name, unit_path, needs, made_by, owner_id, keepers, revoked, created_at)
      select id, kind, first_name, account.unit_path,
        (select jsonb_agg(jsonb_build_object('permission', permission, 'unitPath', path)) from (
          select 'manage:integration' as permission, account.unit_path as path
          union select coalesce(${assignedWith}::jsonb ->> role, 'assign-non-admin-role:user'), unit_path
          from held_roles where user_id = id) needs),
        granted_by, granted_by, array_remove(array[granted_by], null), status <> 'active', created_at
      from service_accounts account join users using (id)
      left join unit_access own on own.user_id = id and own.unit_path = account.unit_path
      where not exists (select from agents where agents.id = account.id)
      on conflict do nothing`);
  }

  /** The mail holds no text that a user typed. */
  private async tell(work: Work, agent: StoredAgent, notice: Notice): Promise<void> {
    const [subject, what] = WORDING[notice];
    const thing = agent.kind.replace('hl7', 'HL7').replace('-', ' ');
    for (const email of await adminsWith(work, agent.needs[0])) {
      await this.mailer.send(work, {
        to: email,
        subject: `A BeatBox ${thing} ${subject}`,
        text: `The ${thing} ${agent.id} needs an admin. ${what}\n\nAdopt it or revoke it here:\n\n${oversightUrl()}`,
      });
    }
  }
}

function noticeFor({ endsAt, orphaned }: StoredAgent): Notice | null {
  const msLeft = (endsAt?.getTime() ?? Infinity) - Date.now();
  if (msLeft <= 0) return 'ended';
  if (orphaned) return 'orphaned';
  return msLeft <= WARNING_DAYS * DAY_MS ? 'ending' : null;
}

async function nextReviewOf(work: Work, { ownerId, endsAt }: StoredAgent): Promise<Date> {
  const now = Date.now();
  const { roles, overrides } = await ownerWith(work, ownerId);
  const expiries = [...roles, ...overrides].flatMap(({ expiresAt }) => (expiresAt ? Date.parse(expiresAt) : []));
  return new Date(Math.min(now + REVIEW_MS, ...[...expiries, endsAt?.getTime() ?? 0].filter((time) => time > now)));
}
