import {
  isSuperuserOnly,
  type Permission,
  PERMISSION_NAMES,
  PERMISSIONS,
  permissionsOf,
  type Role,
  ROLE_IDS,
  ROLES,
} from '@beatbox/access';

const COLUMNS: Record<Role, string> = {
  'billing-entity-admin': 'BE',
  'organisation-admin': 'Or',
  'facility-admin': 'Fa',
  'lab-admin': 'La',
  doctor: 'Dr',
  'cardiac-tech': 'CT',
  'collection-staff': 'CS',
  reviewer: 'Re',
  viewer: 'Vi',
  'web-upload': 'WU',
};

const SECTIONS: Record<string, string> = {
  businessunit: 'Units and devices',
  user: 'Users',
  patient: 'Patients',
  procedure: 'Procedures',
  reportpage: 'The report page',
};

function table(headings: string[], rows: string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function roleRow(id: Role): string[] {
  const { label, heldAt, assignedWith } = ROLES[id];
  return [COLUMNS[id], label, `\`${id}\``, heldAt ?? 'any unit', `\`${assignedWith}\``, `${permissionsOf(id).length}`];
}

function permissionRow(name: Permission): string[] {
  const { meaning, roles } = PERMISSIONS[name];
  return [`\`${name}\``, meaning, ...ROLE_IDS.map((role) => (roles.includes(role) ? '✓' : ''))];
}

/** docs/clinic/permissions.md */
export function permissionsPage(): string {
  const published = PERMISSION_NAMES.filter((name) => !PERMISSIONS[name].extension);
  const grants = published.flatMap((name) => PERMISSIONS[name].roles);
  const sections = Map.groupBy(PERMISSION_NAMES, (name) =>
    PERMISSIONS[name].extension ? 'Extensions' : SECTIONS[PERMISSIONS[name].subject],
  );
  const headings = ['permission', 'meaning', ...ROLE_IDS.map((role) => COLUMNS[role])];
  return `<!-- Written by \`npm run generate\`, from libs/access. -->
# Roles and permissions

The ${ROLE_IDS.length} roles, ${published.length} permissions and ${grants.length} default grants are those published for CardioScan's BeatBox
(version 1.0, October 2021). The ${PERMISSION_NAMES.length - published.length} extensions are this project's own, for actions that the published model leaves
unnamed. \`GET /v1/access/catalogue\` serves the same tables. [Administration](administration.md) says who may give what.

The Superuser holds every permission but the three that sign a report in one's own name. The ${PERMISSION_NAMES.filter(isSuperuserOnly).length} permissions that no role
has are the Superuser's alone.

## Roles

${table(['column', 'role', 'id', 'held at', 'assigned with', 'permissions'], ROLE_IDS.map(roleRow))}
${[...sections].map(([title, names]) => `\n## ${title}\n\n${table(headings, names.map(permissionRow))}\n`).join('')}`;
}
