import type { Schemas } from '@beatbox/client';
import { Group, Stack, Text, Textarea, Timeline } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Files, MessageSquareText } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useAll, useGet } from '../api/queries';
import { StatusTag } from '../procedures/tags';
import { allows, reportHref, sentTo, TYPE_NAMES } from '../procedures/vocabulary';
import { draftOf, dropDraft, useDraft } from '../session/drafts';
import { useSession } from '../session/session';
import { Form } from '../ui/form';
import { words } from '../ui/format';
import { Aside, TextLink } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import type { Report } from './report-query';

type Entry = Schemas['ProcedureEvent'];

const HAPPENED: Partial<Record<Entry['action'], string>> = {
  create: 'Enrolled',
  recording: 'Recording uploaded',
  'replace-recording': 'Recording replaced',
  'move-recording': 'Recording moved away',
  'send-for-analysis': 'Sent for analysis',
  'bulk-send': 'Sent for analysis',
  resend: 'Sent for analysis again',
  'centre-answered': 'Analysed',
  'centre-failed': 'Analysis failed',
  analysis: "The lab's own analysis attached",
  'request-review': 'Review requested',
  'complete-review': 'Review completed',
  'mark-reviewed': 'Reviewed',
  'withdraw-review': 'Review withdrawn',
  confirm: 'Signed',
  'confirm-on-behalf': 'Signed on behalf of a doctor',
  retract: 'Report retracted',
  'retract-on-behalf': 'Report retracted on behalf of a doctor',
  'report-changed': "The lab's details or the notices changed",
  revise: 'Reopened for revision',
  'reopen-for-correction': 'Reopened after a correction',
  repeat: 'Repeat requested',
  'cancel-repeat': 'Repeat cancelled',
  'repeat-recorded': 'Repeat recorded',
  reject: 'Rejected',
  'bulk-reject': 'Rejected',
  'reject-from-patient': 'Rejected',
  unreject: 'Rejection undone',
  'edit-conclusion': 'Conclusion edited',
  'edit-findings': 'Findings edited',
  'undo-edit': 'Edit undone',
  'redo-edit': 'Edit redone',
  edit: 'Details edited',
  'edit-from-patient': 'Details edited',
  'add-note': 'Note added',
  'mark-urgent': 'Urgency changed',
  'mark-urgent-from-report': 'Urgency changed',
  'mark-immediate-attention': 'Flagged for immediate attention',
  acknowledge: 'Acknowledged',
  'upload-document': 'Document attached',
  'delete-document': 'Document removed',
  'correct-patient': "Patient's details corrected",
  'merge-patient': 'Moved here by a merge of patients',
  'unmerge-patient': 'Moved back, as the merge was undone',
  reissue: 'Report reissued',
};

const happened = ({ action, detail }: Entry): string =>
  detail['withdrawn']
    ? 'Document withdrawn'
    : detail['movedFrom']
      ? 'Recording moved here'
      : (HAPPENED[action] ?? words(action));

/** A conclusion saves itself many times, and findings take many edits: one person's run of them is shown as its last. */
function isSuperseded(entry: Entry, next: Entry | undefined): boolean {
  return (
    ['edit-conclusion', 'edit-findings'].includes(entry.action) &&
    next?.action === entry.action &&
    next.actor?.id === entry.actor?.id
  );
}

function ByLine({ entry, labId }: { entry: Entry; labId: string }): ReactNode {
  return (
    <Aside>
      {entry.actor?.name ?? 'BeatBox'} · {useSession().calendar(labId).moment(entry.at)}
    </Aside>
  );
}

export function History({ report: { id, labId, conclusion } }: { report: Report }): ReactNode {
  const conclusions = useAll(
    '/procedures/{id}/conclusions',
    { path: { id }, query: { limit: 200 } },
    { enabled: !!conclusion },
  );
  const savedAt = new Map(conclusions.data?.map(({ version, text }) => [version, text]));
  const history = useAll('/procedures/{id}/events', { path: { id }, query: { limit: 200 } });
  return (
    <Loaded query={history}>
      {(entries) => (
        <Timeline bulletSize={10} lineWidth={2} active={0}>
          {entries
            .filter((entry, index) => !isSuperseded(entry, entries.at(index + 1)))
            .toReversed()
            .map((entry, index) => (
              <Timeline.Item key={entry.version} title={happened(entry)} mt={index === 0 ? 0 : 'sm'}>
                <ByLine entry={entry} labId={labId} />
                <Text className="typed">
                  {[
                    savedAt.get(entry.version),
                    entry.reason,
                    entry.note,
                    entry.detail['sentTo'] && sentTo([entry.detail['sentTo']]),
                  ]
                    .filter(Boolean)
                    .join('\n')}
                </Text>
              </Timeline.Item>
            ))}
        </Timeline>
      )}
    </Loaded>
  );
}

export function Notes({ report }: { report: Report }): ReactNode {
  const { id, labId } = report;
  const notes = useAll('/procedures/{id}/notes', { path: { id }, query: { limit: 200 } });
  const form = useForm({ initialValues: { note: draftOf<string>(`note ${id}`) ?? '' } });
  useDraft(`note ${id}`, form.values.note || undefined);
  const submit = (): Promise<void> =>
    api.post('/procedures/{id}/notes', { path: { id }, body: form.values }).then(() => {
      dropDraft(`note ${id}`);
      form.setValues({ note: '' });
    });
  const shown = (entry: Entry): ReactNode => (
    <div key={entry.version}>
      <ByLine entry={entry} labId={labId} />
      <Text className="typed">
        {entry.action !== 'add-note' && <b>{happened(entry)}: </b>}
        {entry.note}
      </Text>
    </div>
  );
  return (
    <Stack gap="sm">
      <Loaded query={notes} lines={2}>
        {(entries) => (entries.length > 0 ? entries.map(shown) : <Empty icon={MessageSquareText} title="No notes" />)}
      </Loaded>
      {allows(report, 'add-note') && (
        <Form form={form} submit={submit} label="Add note">
          <Textarea
            aria-label="New note"
            placeholder="A note for colleagues. It is not on the report."
            required
            maxLength={2000}
            {...form.getInputProps('note')}
          />
        </Form>
      )}
    </Stack>
  );
}

export function Related({ report: { id, labId } }: { report: Report }): ReactNode {
  const session = useSession();
  return (
    <Loaded query={useGet('/procedures/{id}/related', { path: { id } })} lines={2}>
      {({ items }) => (
        <Stack gap="sm">
          {items.length === 0 && <Empty icon={Files} title="No other studies of this patient" />}
          {items.map((study) => (
            <Group key={study.id} justify="space-between" gap="xs">
              <TextLink href={reportHref(study)}>
                {TYPE_NAMES[study.type]}, {session.calendar(study.labId).moment(study.hookUpAt ?? study.createdAt)}
                {study.labId !== labId && `, at ${study.labName}`}
              </TextLink>
              <StatusTag status={study.status} />
            </Group>
          ))}
        </Stack>
      )}
    </Loaded>
  );
}
