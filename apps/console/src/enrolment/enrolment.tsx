import { Box, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useGet } from '../api/queries';
import type { Patient } from '../patients/patient-values';
import { TYPES } from '../procedures/vocabulary';
import { draftOf, useDraft } from '../session/drafts';
import { LabSelect } from '../session/lab-select';
import { useSession } from '../session/session';
import { Page, Panel } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import { oneOf, useUrlFilters } from '../ui/url-filters';
import { Steps } from './steps';

/** The address may name the patient, and the procedure that this one repeats. */
export default function Enrolment(): ReactNode {
  const session = useSession();
  const labs = session.labs.filter((lab) => session.mayEnrolIn(lab));
  const [{ patient: id, type, repeatOf }] = useUrlFilters('patient', 'type', 'repeatOf');
  const given = useGet('/patients/{id}', { path: { id: id ?? '' } }, { enabled: !!id });
  const [chosenLab, chooseLab] = useState(labs.length === 1 ? labs[0].id : (draftOf<string>('lab') ?? null));
  useDraft('lab', chosenLab ?? undefined);

  function steps(labId: string | null, patient?: Patient): ReactNode {
    const lab = labs.find((one) => one.id === labId);
    if (lab) return <Steps key={lab.id} lab={lab} patient={patient} type={oneOf(TYPES, type)} repeatOf={repeatOf} />;
    return (
      <Panel>
        <Empty
          title={
            session.lab(labId ?? undefined)?.closed
              ? 'This lab is closed, and takes no enrolments'
              : labId || labs.length === 0
                ? 'There is no lab here in which you may enrol'
                : 'Choose the lab to begin'
          }
        />
      </Panel>
    );
  }

  return (
    <Box maw={820} mx="auto">
      <Page name={repeatOf ? 'Enrol a repeat' : 'Enrol a patient'}>
        {id ? (
          <Loaded query={given}>{(patient) => steps(patient.labId, patient)}</Loaded>
        ) : (
          <Stack>
            <LabSelect labs={labs} label="Lab" maw={320} allowDeselect={false} value={chosenLab} onChange={chooseLab} />
            {steps(chosenLab)}
          </Stack>
        )}
      </Page>
    </Box>
  );
}
