import { type Ability, definitionOf, isAdminRole, isWithin, labelOf, levelOf } from '@beatbox/access';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../session/session';
import { Command } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { words } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Rows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { type Directory, type Unit, UnitSelect, useDirectory } from '../units/directory';
import { type Change, ChangeForm } from './change-form';
import { completed, type RoleChoice, RoleFields } from './role-fields';
import type { User } from './wording';

/** The units that the user belongs to, among those that the admin can see them in. */
export function unitsOf({ access }: User, directory: Directory): Unit[] {
  return directory
    .where('view:user')
    .filter((unit) => access.some(({ unitPath }) => isWithin(unit.unitPath, unitPath)));
}

/** Whether the user holds an admin role, at or above the unit, that closes their access and overrides to this admin. */
export function outranks(
  { roles, superuser }: User,
  ability: Ability,
  { unitPath }: { unitPath: readonly string[] },
): boolean {
  const isHigher = (held: User['roles'][number]): boolean =>
    isAdminRole(held.role) && !ability.can(definitionOf(held).assignedWith, held);
  return superuser || roles.some((held) => isWithin(unitPath, held.unitPath) && isHigher(held));
}

function GiveRole({ userId, units }: { userId: string; units: Unit[] }): ReactNode {
  const [choice, setChoice] = useState<RoleChoice>({ unitId: null, role: null });
  const { unitId, role } = completed(choice, units);
  return (
    <ChangeForm userId={userId} change={unitId && role ? { action: 'give-role', unitId, role } : undefined}>
      <RoleFields units={units} value={{ unitId, role }} onChange={setChoice} />
    </ChangeForm>
  );
}

function GiveAccess({ userId, units }: { userId: string; units: Unit[] }): ReactNode {
  const [unitId, setUnitId] = useState<string | null>(null);
  return (
    <ChangeForm userId={userId} change={unitId ? { action: 'give-access', unitId } : undefined}>
      <UnitSelect
        units={units}
        label="Unit"
        description="Access alone permits nothing. A role there does."
        value={unitId}
        onChange={setUnitId}
      />
    </ChangeForm>
  );
}

export function Holdings({ user }: { user: User }): ReactNode {
  const session = useSession();
  const { ability } = session;
  const directory = useDirectory();
  const edits = (place: { unitPath: readonly string[] }): boolean =>
    user.id !== session.me.id && ability.can('edit:user', place);
  const own = unitsOf(user, directory);
  const forRoles = own.filter(edits);
  const forAccess = directory
    .where('assign-lab-access:user')
    .filter((unit) => edits(unit) && !own.includes(unit) && !outranks(user, ability, unit));

  const add = (label: string, form: ReactNode): ReactNode => (
    <Command size="xs" icon={Plus} onClick={() => openDialog(label, form, 'lg')}>
      {label}
    </Command>
  );
  const remove = (what: string, change: Change): ReactNode => (
    <Command
      size="compact-xs"
      aria-label={`Remove ${what}`}
      onClick={() => openDialog(`Remove ${what}`, <ChangeForm userId={user.id} change={change} />, 'lg')}
    >
      Remove
    </Command>
  );
  return (
    <div className="halves">
      <Panel
        title="Roles"
        flush
        actions={forRoles.length > 0 && add('Add role', <GiveRole userId={user.id} units={forRoles} />)}
      >
        <Rows
          rows={user.roles}
          empty={<Empty title="No roles" />}
          columns={[
            { title: 'Role', cell: (held) => labelOf(held) },
            { title: 'At', cell: ({ unitId }) => directory.name(unitId) },
            {
              title: 'Ends',
              cell: ({ expiresAt, unitId }) => (expiresAt ? session.calendar(unitId).moment(expiresAt) : 'Never'),
            },
            {
              title: 'Actions',
              heading: null,
              align: 'right',
              cell: ({ role, roleName, unitId, unitPath }) =>
                edits({ unitPath }) &&
                ability.can(definitionOf({ role }).assignedWith, { unitPath }) &&
                remove(`${labelOf({ role, roleName })} at ${directory.name(unitId)}`, {
                  action: 'take-role',
                  role,
                  unitId,
                }),
            },
          ]}
        />
      </Panel>
      <Panel
        title="Access"
        flush
        actions={forAccess.length > 0 && add('Add access', <GiveAccess userId={user.id} units={forAccess} />)}
      >
        <Rows
          rows={user.access}
          empty={<Empty title="No access to any unit" />}
          columns={[
            { title: 'Unit', cell: ({ unitId }) => directory.name(unitId) },
            { title: 'Level', cell: ({ unitPath }) => words(levelOf(unitPath)) },
            {
              title: 'Actions',
              heading: null,
              align: 'right',
              cell: (held) =>
                edits(held) &&
                !outranks(user, ability, held) &&
                ability.can('assign-lab-access:user', held) &&
                remove(`access to ${directory.name(held.unitId)}`, { action: 'take-access', unitId: held.unitId }),
            },
          ]}
        />
      </Panel>
    </div>
  );
}
