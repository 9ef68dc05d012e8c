import type { LabProfile, ReportContent } from '@beatbox/contracts';
import { conflict, sha256, type Work } from '@beatbox/platform';
import { apply } from '../lifecycle/apply';
import { obstacleTo, stateOf } from '../lifecycle/rules';
import { duplicateNotices } from '../notices/duplicates';
import { audited, lockAll } from '../procedure/find';
import type { Procedure } from '../procedure/procedure.entity';

// A report also prints what can change with no change to its procedure: its context. A procedure keeps a digest of the
// context that its version has shown, so the version alone still tells whether a doctor signs what they read.

export function letterheadOf(lab: LabProfile): ReportContent['lab'] {
  const { name, facilityName, country, timeZone, address, phone, logo } = lab;
  return { name, facilityName, country, timeZone, address, phone, logo };
}

async function digestOf(work: Work, procedure: Procedure, lab: LabProfile): Promise<string> {
  return sha256(JSON.stringify([letterheadOf(lab), await duplicateNotices(work, procedure)]));
}

/** For a change to a locked procedure, after which someone could sign with no further reading. */
export async function noteContext(work: Work, procedure: Procedure, lab: LabProfile): Promise<void> {
  procedure.contextDigest ??= await digestOf(work, procedure, lab);
}

export function isBeingReported(procedure: Procedure): boolean {
  return !obstacleTo('report-changed', stateOf(procedure), null);
}

/** For a reading: gives the procedure a new version if its context is no longer that of the present one. */
export async function withCurrentContext(work: Work, seen: Procedure, lab: LabProfile): Promise<Procedure> {
  if (!isBeingReported(seen)) return seen;
  const digest = await digestOf(work, seen, lab);
  if (digest === seen.contextDigest) return seen;
  return work.transaction(async () => {
    const [procedure] = await lockAll(work, { id: seen.id });
    if (!isBeingReported(procedure)) return procedure;
    if ((procedure.contextDigest ?? digest) !== digest) {
      await apply(work, procedure, 'report-changed', { actor: null });
      work.audit.write({ action: 'procedures.report-changed', actor: null }, [audited(procedure)]);
    }
    procedure.contextDigest = digest;
    return procedure;
  });
}

export async function requireSeenContext(work: Work, procedure: Procedure, lab: LabProfile): Promise<void> {
  if (procedure.contextDigest && procedure.contextDigest !== (await digestOf(work, procedure, lab))) {
    const detail = "The lab's details or the notices on this report have changed since it was read. Read it again.";
    throw conflict('stale-version', detail, procedure.status);
  }
}
