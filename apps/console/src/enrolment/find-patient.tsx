import { Group, Stack } from '@mantine/core';
import { Plus, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useGet } from '../api/queries';
import type { Patient } from '../patients/patient-values';
import { type Lab, useSession } from '../session/session';
import { Command, SearchBox } from '../ui/controls';
import { listedName, words } from '../ui/format';
import { Aside } from '../ui/layout';
import { Rows } from '../ui/rows';
import { Empty, Loaded } from '../ui/states';

interface Props {
  lab: Pick<Lab, 'id' | 'unitPath'>;
  choose: (patient: Patient) => void;
  create?: () => void;
}

export function FindPatient({ lab, choose, create }: Props): ReactNode {
  const session = useSession();
  const [q, setQ] = useState<string>();
  const found = useGet('/patients', { query: { q, labId: lab.id, limit: 8 } }, { enabled: !!q, steady: true });
  return (
    <Stack gap="sm">
      <Group gap="xs" justify="space-between">
        <SearchBox label="Name, MRN or date of birth" value={q} onSearch={setQ} />
        {create && session.ability.can('create:patient', lab) && (
          <Command icon={Plus} onClick={create}>
            New patient
          </Command>
        )}
      </Group>
      {q ? (
        <Loaded query={found} lines={3}>
          {({ items, nextCursor }) => (
            <>
              <Rows
                rows={items}
                empty={<Empty icon={SearchX} title="No patient of this lab matches" />}
                columns={[
                  { title: 'Patient', cell: listedName },
                  { title: 'MRN', tight: true, cell: ({ mrn }) => mrn },
                  { title: 'Born', tight: true, cell: ({ dateOfBirth }) => session.calendar(lab.id).day(dateOfBirth) },
                  { title: 'Sex', cell: ({ sex }) => words(sex) },
                  {
                    title: 'Choose',
                    heading: null,
                    align: 'right',
                    cell: (patient) => (
                      <Command
                        size="compact-sm"
                        aria-label={`Choose ${listedName(patient)}`}
                        onClick={() => choose(patient)}
                      >
                        Choose
                      </Command>
                    ),
                  },
                ]}
              />
              {nextCursor && <Aside>There are more. Add to the search to narrow it.</Aside>}
            </>
          )}
        </Loaded>
      ) : (
        <Aside>Search first, so that a returning patient keeps one record.</Aside>
      )}
    </Stack>
  );
}
