import { labelOf, type Permission, PERMISSION_NAMES, PERMISSIONS } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import type { ReactNode } from 'react';
import { type Calendar, words } from '../../ui/format';
import { Tag, type Tone } from '../../ui/layout';
import type { Directory } from '../units/directory';

export type User = Schemas['User'];

export const USER_TONES: Record<User['status'], Tone> = {
  active: 'green',
  'invitation-sent': 'blue',
  'invitation-expired': 'amber',
  inactive: 'grey',
};

export function UserStatus({ status }: { status: User['status'] }): ReactNode {
  return <Tag tone={USER_TONES[status]}>{words(status)}</Tag>;
}

export const userHref = ({ id }: { id: string }): string => `/admin/users/${id}`;

const GROUP_NAMES: Record<string, string | undefined> = {
  procedure: 'Worklist',
  reportpage: 'Report page',
  patient: 'Patients',
  businessunit: 'Units and devices',
  user: 'Users',
};
const OTHERS = 'Audit and integrations';

export const PERMISSION_GROUPS: [group: string, permissions: Permission[]][] = [
  ...Object.values(GROUP_NAMES),
  OTHERS,
].map((group = OTHERS) => [
  group,
  PERMISSION_NAMES.filter((name) => (GROUP_NAMES[PERMISSIONS[name].subject] ?? OTHERS) === group),
]);

/** Where a permission comes from, or why it is missing. */
export function sourceOf(
  { reason, source }: Pick<Schemas['Decision'], 'reason' | 'source'>,
  directory: Directory,
  calendar: Calendar,
): string {
  if (reason === 'not-held') return '';
  if (reason === 'superuser') return 'Superuser';
  const what = source?.role
    ? labelOf({ ...source, role: source.role })
    : reason === 'deny'
      ? 'Denied'
      : reason === 'role'
        ? 'A role'
        : 'Granted';
  const until = source?.expiresAt ? `, until ${calendar.moment(source.expiresAt)}` : '';
  return `${what} at ${directory.name(source?.unitId)}${until}`;
}
