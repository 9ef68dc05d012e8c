import { isProblem } from '@beatbox/client';
import { Alert, Text, Textarea, type TextareaProps } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { explain } from '../api/client';
import type { Summary } from '../procedures/vocabulary';
import { FileSays } from '../report/notices';
import { listedName } from '../ui/format';

interface Props {
  refusal: unknown;
  patient: Pick<Summary['patient'], 'firstName' | 'lastName' | 'mrn'>;
  labId: string;
  reason: TextareaProps;
}

/** The wrong-patient guard's refusal, and the reason that overrides it. */
export function GuardWarning({ refusal, patient, labId, reason }: Props): ReactNode {
  if (!isProblem(refusal, 'wrong-patient')) return null;
  return (
    <Alert color="red" p="sm" icon={<TriangleAlert size={18} />}>
      <Text fw={600}>This may be another patient's recording</Text>
      <Text className="typed" mb="xs">
        {explain(refusal)}
        <FileSays stated={refusal.problem.stated} labId={labId} /> Check that it belongs to {listedName(patient)} (
        {patient.mrn}).
      </Text>
      <Textarea
        label="Why it is the right recording"
        description="This goes on the report, and into the audit trail."
        required
        maxLength={1000}
        {...reason}
      />
    </Alert>
  );
}
