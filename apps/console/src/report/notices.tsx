import type { Schemas } from '@beatbox/client';
import { Alert, Button, Group, Text } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { perform } from '../api/queries';
import { allows } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { words } from '../ui/format';
import type { Report } from './report-query';

const ABOUT_IDENTITY = ['guard-overridden', 'name-differs', 'sex-differs', 'birth-date-differs'];

export const hasNotice = ({ notices }: Report, ...codes: string[]): boolean =>
  notices.some(({ code }) => codes.includes(code));

export function FileSays({ stated = {}, labId }: { stated?: Schemas['StatedIdentity']; labId: string }): ReactNode {
  const calendar = useSession().calendar(labId);
  const { familyName, givenName, fullName, sex, birthDate, patientId, deviceSerial } = stated;
  const facts = [
    fullName ?? [familyName, givenName].filter(Boolean).join(', '),
    sex && words(sex),
    birthDate && `born ${calendar.day(birthDate)}`,
    patientId && `patient id ${patientId}`,
    deviceSerial && `serial number ${deviceSerial}`,
  ].filter(Boolean);
  return (
    facts.length > 0 && (
      <>
        {' '}
        <b>The file says:</b> {facts.join(' · ')}.
      </>
    )
  );
}

/** All in one paragraph, to leave room for the trace. */
export function Notices({ report }: { report: Report }): ReactNode {
  if (report.notices.length === 0) return null;
  return (
    <Alert color="yellow" px="sm" py={6} icon={<TriangleAlert size={18} />} role="note" aria-label="Notices">
      <Text className="typed" c="black">
        {report.notices.map(({ text }) => (/[.!?]$/.test(text) ? text : `${text}.`)).join(' ')}
        {hasNotice(report, ...ABOUT_IDENTITY) && <FileSays stated={report.recording?.stated} labId={report.labId} />}
      </Text>
    </Alert>
  );
}

/** A conclusion saves itself only when it changes, so one that still holds needs a button. */
export function StillHolds({ report }: { report: Report }): ReactNode {
  const { id, version, conclusion: text } = report;
  const isForAnother = hasNotice(report, 'conclusion-for-other-recording');
  if (!text || !allows(report, 'edit-conclusion')) return null;
  if (!isForAnother && !hasNotice(report, 'conclusion-older-than-findings')) return null;
  const save = (): Promise<unknown> =>
    api.put('/procedures/{id}/conclusion', { path: { id }, body: { text, version } });
  return (
    <Group gap="xs" justify="space-between" wrap="nowrap">
      <Text size="sm" fw={500}>
        {isForAnother ? 'Written for another recording.' : 'Older than the findings.'}
      </Text>
      <Button size="xs" variant="default" onClick={() => void perform(save, 'Conclusion saved again')}>
        It still holds
      </Button>
    </Group>
  );
}
