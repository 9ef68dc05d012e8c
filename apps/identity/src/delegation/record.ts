import type { Change } from '@beatbox/access';
import type { Work } from '@beatbox/platform';

/** An entry for each change, under its own unit, so that no unit's admins read what was given at another. */
export function recordChanges(
  work: Work,
  action: string,
  userId: string,
  changes: readonly Change[],
  more: Record<string, string> = {},
): void {
  for (const change of changes) {
    const detail = {
      change: change.action,
      ...('role' in change && { role: change.role }),
      ...('roleName' in change && change.roleName && { roleName: change.roleName }),
      ...('permission' in change && { permission: change.permission }),
      ...('effect' in change && { effect: change.effect }),
      ...(change.expiresAt && { expiresAt: new Date(change.expiresAt).toISOString() }),
      ...more,
    };
    work.audit.write({ action, detail }, [{ type: 'user', id: userId, unitPath: change.unitPath }]);
  }
}
