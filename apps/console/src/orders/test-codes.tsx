import type { Schemas } from '@beatbox/client';
import { Stack, TagsInput, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useGet } from '../api/queries';
import { TYPE_NAMES, TYPES } from '../procedures/vocabulary';
import { LabSelect } from '../session/lab-select';
import type { Lab } from '../session/session';
import { DialogForm } from '../ui/form';
import { Loaded } from '../ui/states';

function Table({ id, table }: { id: string; table: Schemas['TestCodeTable'] }): ReactNode {
  const [codes, setCodes] = useState(table.codes);
  return (
    <DialogForm
      label="Save"
      done="Test codes saved"
      submit={() => api.put('/labs/{id}/test-codes', { path: { id }, body: { codes } })}
    >
      {TYPES.map((type) => (
        <TagsInput
          key={type}
          label={TYPE_NAMES[type]}
          placeholder="Type a code, then Enter"
          value={codes.filter((row) => row.type === type).map(({ code }) => code)}
          onChange={(typed) =>
            setCodes([...codes.filter((row) => row.type !== type), ...typed.map((code) => ({ code, type }))])
          }
        />
      ))}
    </DialogForm>
  );
}

export function TestCodes({ labs }: { labs: Lab[] }): ReactNode {
  const [id, setId] = useState(labs[0].id);
  const table = useGet('/labs/{id}/test-codes', { path: { id } });
  return (
    <Stack gap="sm">
      <Text>The codes by which a hospital orders each study. An order with any other is ignored.</Text>
      <LabSelect labs={labs} label="Lab" value={id} onChange={(chosen) => setId(chosen ?? id)} />
      <Loaded query={table} lines={3}>
        {(data) => <Table key={id} id={id} table={data} />}
      </Loaded>
    </Stack>
  );
}
