import { isProblem, type Schemas } from '@beatbox/client';
import { Alert, NativeSelect, SimpleGrid, Text } from '@mantine/core';
import { Columns3 } from 'lucide-react';
import type { ReactNode } from 'react';

type Columns = Schemas['PressureColumns'];

export interface Mapping {
  headings: string[];
  columns: Columns;
  /** Whether the choices began as those that the lab made last time. */
  remembered: boolean;
}

const ROLES: [role: keyof Columns, label: string, unchosen?: string][] = [
  ['time', 'Time, or date and time'],
  ['systolic', 'Systolic'],
  ['diastolic', 'Diastolic'],
  ['date', 'Date', 'Work it out'],
  ['heartRate', 'Heart rate', 'Work it out'],
  ['awake', 'Awake', 'Work it out'],
  ['error', 'Error code', 'Work it out'],
];

/** The mapping to start from, if a refusal lists the headings of a table. */
export function offeredBy(error: unknown): Mapping | undefined {
  const { headings, columns } = isProblem(error) ? error.problem : { headings: undefined, columns: undefined };
  return headings && { headings, columns: columns ?? {}, remembered: columns !== undefined };
}

export function ColumnMapping({ value, onChange }: { value: Mapping; onChange: (value: Mapping) => void }): ReactNode {
  const { headings, columns, remembered } = value;
  return (
    <Alert color="blue" p="sm" icon={<Columns3 size={18} />}>
      <Text fw={600}>Say which column is which</Text>
      <Text mb="xs">
        {remembered
          ? 'These are the columns that this lab chose last time. Check them, then upload again.'
          : "BeatBox does not know this file's headings. It will remember your choice for this lab."}{' '}
        For pressures written as 120/80, choose their column twice.
      </Text>
      <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="xs">
        {ROLES.map(([role, label, unchosen]) => (
          <NativeSelect
            key={role}
            label={label}
            required={!unchosen}
            data={[{ value: '', label: unchosen ?? 'Choose a column' }, ...headings]}
            value={columns[role] ?? ''}
            onChange={({ target }) =>
              onChange({ ...value, columns: { ...columns, [role]: target.value || undefined } })
            }
          />
        ))}
      </SimpleGrid>
    </Alert>
  );
}
