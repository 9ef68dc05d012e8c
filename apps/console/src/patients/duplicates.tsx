import type { Schemas } from '@beatbox/client';
import { Alert, Group, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { UsersRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/queries';
import { type Session, useSession } from '../session/session';
import { orAbsent } from '../ui/form';
import { isWholeDate, listedName } from '../ui/format';
import type { PatientValues } from './patient-values';

export type Duplicate = Schemas['LikelyDuplicate'];

const LIKENESS = { 'name-and-birth-date': 'Similar name and date of birth', 'medicare-card': 'Same Medicare card' };

interface Props {
  of: PatientValues;
  labId: string;
  /** Of a patient who is already registered. */
  exceptId?: string;
  action: (patient: Duplicate) => ReactNode;
}

/** Warns of a second record, while it is being typed and after it is made. */
export function Duplicates({ of, labId, exceptId, action }: Props): ReactNode {
  const session = useSession();
  const [{ hasOneName, firstName, lastName, dateOfBirth, dateOfBirthEstimated, medicare }] = useDebouncedValue(of, 400);
  const query = {
    ...{ labId, exceptId, lastName, dateOfBirth, dateOfBirthEstimated },
    firstName: hasOneName ? undefined : orAbsent(firstName),
    medicareNumber: orAbsent(medicare.number),
    medicareReference: /^[1-9]$/.test(String(medicare.referenceNumber)) ? Number(medicare.referenceNumber) : undefined,
  };
  const enabled = !!labId && lastName.trim() !== '' && isWholeDate(dateOfBirth) && session.mayEver('view:patient');
  const found = useGet('/patients/likely-duplicates', { query }, { enabled, steady: true }).data?.items ?? [];
  if (!enabled || found.length === 0) return null;
  return (
    <Alert color="yellow" p="sm" icon={<UsersRound size={18} />}>
      <Text fw={600}>{exceptId ? 'This person may have another record' : 'This person may already be registered'}</Text>
      {found.map((patient) => (
        <Group key={patient.id} justify="space-between" mt={4}>
          <div>
            <Text className="typed">{describe(session, patient)}</Text>
            <Text size="xs">{patient.likeness.map((likeness) => LIKENESS[likeness]).join(' · ')}</Text>
          </div>
          <Group gap="xs">{action(patient)}</Group>
        </Group>
      ))}
    </Alert>
  );
}

/** Enough to tell one record from another. */
export function describe(session: Session, patient: Schemas['PatientSummary']): string {
  const born = `Born ${session.calendar(patient.labId).born(patient)}`;
  return [listedName(patient), born, `MRN ${patient.mrn}`, session.lab(patient.labId)?.name]
    .filter(Boolean)
    .join(' · ');
}
