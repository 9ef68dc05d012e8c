import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { FieldRow } from '../../ui/form';
import { type Unit, UnitSelect } from '../units/directory';

export interface RoleChoice {
  unitId: string | null;
  role: string | null;
}

/** With only one unit to choose from, it is chosen. */
export function completed({ unitId, role }: RoleChoice, units: Unit[]): RoleChoice {
  return { role, unitId: unitId ?? (units.length === 1 ? units[0].id : null) };
}

/** A unit, and one of the roles that the API says the user may give there. */
export function RoleFields({
  units,
  value,
  onChange,
}: {
  units: Unit[];
  value: RoleChoice;
  onChange: (choice: RoleChoice) => void;
}): ReactNode {
  const { unitId, role } = value;
  const catalogue = useGet('/access/catalogue', { query: { unitId: unitId ?? undefined } }, { enabled: !!unitId });
  const roles = catalogue.data?.roles.filter(({ assignable }) => assignable) ?? [];
  return (
    <FieldRow>
      <UnitSelect
        units={units}
        label="Unit"
        withAsterisk
        value={unitId}
        onChange={(id) => onChange({ unitId: id, role: null })}
      />
      <Select
        key={unitId}
        label="Role"
        withAsterisk
        disabled={!catalogue.data}
        data={roles.map(({ id, label }) => ({ value: id, label }))}
        value={role}
        onChange={(chosen) => onChange({ unitId, role: chosen })}
      />
    </FieldRow>
  );
}
