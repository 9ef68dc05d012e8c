import { Group } from '@mantine/core';
import { ContactRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/queries';
import { LabFilter } from '../session/lab-select';
import { useSession } from '../session/session';
import { Command, SearchBox } from '../ui/controls';
import { openDialog } from '../ui/form';
import { listedName, words } from '../ui/format';
import { Page, Panel, TextLink } from '../ui/layout';
import { PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';
import { useUrlFilters } from '../ui/url-filters';
import { NewPatient } from './patient-form';

const hrefOf = ({ id }: { id: string }): string => `/patients/${id}`;

export default function Patients(): ReactNode {
  const session = useSession();
  const labs = session.labsFor('view:patient');
  const [{ q, lab }, set] = useUrlFilters('q', 'lab');
  const pages = usePages('/patients', { query: { q, labId: lab } });
  const register = (): void => openDialog('Register a patient', <NewPatient />, 'xl');
  return (
    <Page
      name="Patients"
      actions={
        session.mayEver('create:patient') && (
          <Command primary icon={Plus} onClick={register}>
            Register patient
          </Command>
        )
      }
    >
      <Group gap="xs">
        <SearchBox label="Name, MRN or date of birth" value={q} onSearch={(text) => set({ q: text })} />
        <LabFilter labs={labs} value={lab} onChange={(id) => set({ lab: id })} />
      </Group>
      <Panel flush>
        <PagedRows
          pages={pages}
          href={hrefOf}
          empty={<Empty icon={ContactRound} title={q || lab ? 'No patients match' : 'No patients yet'} />}
          columns={[
            { title: 'Patient', cell: (patient) => <TextLink href={hrefOf(patient)}>{listedName(patient)}</TextLink> },
            { title: 'MRN', tight: true, cell: ({ mrn }) => mrn },
            { title: 'Born', tight: true, cell: (patient) => session.calendar(patient.labId).born(patient) },
            {
              title: 'Age',
              cell: ({ dateOfBirth, dateOfDeath, labId }) =>
                dateOfDeath ? 'Died' : session.calendar(labId).age(dateOfBirth),
            },
            { title: 'Sex', cell: ({ sex }) => words(sex) },
            { title: 'Phone', tight: true, cell: ({ phone }) => phone },
            labs.length > 1 && { title: 'Lab', cell: ({ labId }) => session.lab(labId)?.name },
          ]}
        />
      </Panel>
    </Page>
  );
}
