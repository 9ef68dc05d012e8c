import type { Schemas } from '@beatbox/client';
import { Group, Radio, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useGet } from '../api/queries';
import { type Session, useSession } from '../session/session';
import { Command, SearchBox } from '../ui/controls';
import { DialogForm, openDialog } from '../ui/form';
import { Aside, Facts, Panel, Tag, TextLink } from '../ui/layout';
import { describe } from './duplicates';

type Summary = Schemas['PatientSummary'];
type Join = 'merge' | 'unmerge' | 'link' | 'unlink';

const WORDING: Record<Join, { label: string; done: string; other: string; consequence: string }> = {
  merge: {
    label: 'Merge',
    done: 'Patients merged',
    other: 'Duplicate',
    consequence:
      "The duplicate's procedures move to this patient, whose details stand. Signed reports are reissued, or sent for review if the identities differ much. It can be undone.",
  },
  unmerge: {
    label: 'Undo merge',
    done: 'Merge undone',
    other: 'Restored',
    consequence: 'It gets back the procedures that it brought. Those enrolled since the merge stay here.',
  },
  link: {
    label: 'Link',
    done: 'Records linked',
    other: 'Same person',
    consequence: "Both records stay as they are. Each shows the other's studies to those who may see them.",
  },
  unlink: {
    label: 'Unlink',
    done: 'Record unlinked',
    other: '',
    consequence: 'This patient is parted from all of their linked records.',
  },
};

/** How the user may join two records, if at all. */
export function joinFor({ ability }: Session, patient: Summary, other: Summary): 'merge' | 'link' | undefined {
  const may = [patient, other].every((one) => ability.can('merge:patient', one));
  if (!may || other.id === patient.id || other.unitPath[0] !== patient.unitPath[0]) return undefined;
  return other.labId === patient.labId ? 'merge' : 'link';
}

export function JoinButton({ join, patient, other }: { join?: Join; patient: Summary; other: Summary }): ReactNode {
  if (!join) return null;
  const { label } = WORDING[join];
  return (
    <Command
      size="compact-xs"
      onClick={() => openDialog(label, <JoinForm join={join} patient={patient} other={other} />, 'lg')}
    >
      {label}
    </Command>
  );
}

interface JoinFormProps {
  join: Join;
  patient: Summary;
  other?: Summary;
  children?: ReactNode;
}

function JoinForm({ join, patient, other, children }: JoinFormProps): ReactNode {
  const session = useSession();
  const form = useForm({ initialValues: { reason: '' } });
  const { label, done, consequence } = WORDING[join];
  const [path, { reason }, otherId] = [{ id: patient.id }, form.values, other?.id ?? ''];
  function submit(): Promise<unknown> {
    if (join === 'unlink') return api.post('/patients/{id}/unlink', { path, body: { reason } });
    if (join === 'link') return api.post('/patients/{id}/link', { path, body: { reason, patientId: otherId } });
    return api.post(`/patients/{id}/${join}`, { path, body: { reason, duplicateId: otherId } });
  }
  return (
    <DialogForm form={form} submit={submit} label={label} done={done} disabled={!other}>
      {children}
      <Facts
        of={{
          'This patient': describe(session, patient),
          [WORDING[join].other]: other && join !== 'unlink' && describe(session, other),
        }}
      />
      {other && <Text>{consequence}</Text>}
      <Textarea label="Reason" required maxLength={1000} {...form.getInputProps('reason')} />
    </DialogForm>
  );
}

/** For another record that the warning did not find. */
export function FindOtherRecord({ patient }: { patient: Summary }): ReactNode {
  const session = useSession();
  const [q, setQ] = useState<string>();
  const [otherId, choose] = useState<string | null>(null);
  const { data } = useGet('/patients', { query: { q, limit: 10 } }, { enabled: !!q, steady: true });
  const found = data?.items.filter((one) => joinFor(session, patient, one));
  const other = found?.find(({ id }) => id === otherId);
  return (
    <JoinForm join={(other && joinFor(session, patient, other)) ?? 'merge'} patient={patient} other={other}>
      <Group>
        <SearchBox label="Find the other record" value={q} onSearch={setQ} />
      </Group>
      {found?.length === 0 && <Aside>No other record matches.</Aside>}
      <Radio.Group aria-label="Other record" value={otherId} onChange={choose}>
        <Stack gap="xs">
          {found?.map((one) => (
            <Radio key={one.id} value={one.id} label={describe(session, one)} />
          ))}
        </Stack>
      </Radio.Group>
    </JoinForm>
  );
}

export function OtherRecords({ patient }: { patient: Summary }): ReactNode {
  const session = useSession();
  const records = useGet('/patients/{id}/records', { path: { id: patient.id } }).data?.items ?? [];
  if (records.length === 0) return null;
  const undoes = session.ability.can('merge:patient', patient);
  return (
    <Panel title="Other records">
      {records.map((record) => {
        const isMerged = record.relation === 'merged';
        return (
          <Group key={record.id} justify="space-between" gap="xs">
            <Text className="typed">
              <Tag>{isMerged ? 'Merged' : 'Linked'}</Tag>{' '}
              {isMerged ? (
                describe(session, record)
              ) : (
                <TextLink href={`/patients/${record.id}`}>{describe(session, record)}</TextLink>
              )}
            </Text>
            {undoes && <JoinButton join={isMerged ? 'unmerge' : 'unlink'} patient={patient} other={record} />}
          </Group>
        );
      })}
    </Panel>
  );
}
