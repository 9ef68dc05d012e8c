import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { useAll } from '../api/queries';

interface Props {
  labId: string;
  value?: string;
  onChange: (deviceId?: string) => void;
}

export function RecorderSelect({ labId, value, onChange }: Props): ReactNode {
  const { data } = useAll('/devices/free', { query: { labId, type: 'holter', limit: 200 } });
  return (
    <Select
      label="Device"
      description={data?.length === 0 && 'This lab has no free Holter device.'}
      placeholder="Serial number"
      required
      searchable
      data={data?.map(({ id, serialNumber, model }) => ({ value: id, label: `${serialNumber} · ${model}` }))}
      value={value ?? null}
      onChange={(id) => onChange(id ?? undefined)}
    />
  );
}
