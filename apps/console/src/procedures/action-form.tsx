import { Checkbox, Select, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { useAll } from '../api/queries';
import { draftOf, dropDraft, useDraft } from '../session/drafts';
import { useSession } from '../session/session';
import { DialogForm, orAbsent } from '../ui/form';
import { listedName, named } from '../ui/format';
import { type Action, ACTIONS, type Wording } from './action-wording';
import { DropsEdits } from './drops-edits';
import { sentTo, type Summary, TYPE_NAMES } from './vocabulary';

const ANSWERS = {
  'immediate-attention': 'The referring doctor was told',
  critical: 'The critical finding was checked and passed on',
  repeat: 'The repeat is being followed up',
};
type Answer = keyof typeof ANSWERS;

export interface Subject {
  procedure: Summary;
  action: Action;
  fromPatient: boolean;
}

export function ActionForm({ procedure, action, fromPatient }: Subject): ReactNode {
  const { id, patient, type, labId, immediateAttention, unacknowledgedRepeat, unacknowledgedCritical } = procedure;
  const { label, done, asks, danger, hint }: Wording = ACTIONS[action];
  const isOpen = {
    'immediate-attention': immediateAttention,
    critical: unacknowledgedCritical,
    repeat: unacknowledgedRepeat,
  };
  const outstanding = (Object.keys(ANSWERS) as Answer[]).filter((answer) => isOpen[answer]);
  const draftKey = `${action} ${id}`;
  const form = useForm({
    initialValues: {
      reason: '',
      note: '',
      ...draftOf<object>(draftKey),
      reviewerId: null as string | null,
      answers: outstanding,
    },
  });
  const reviewers = useAll(
    '/labs/{id}/colleagues',
    { path: { id: labId }, query: { permission: 'review-completed:reportpage', limit: 200 } },
    { enabled: action === 'request-review' },
  );
  const { me } = useSession();
  const { reason, note, reviewerId, answers } = form.values;
  const path = { id };
  useDraft(draftKey, reason || note ? { reason, note } : undefined);

  function submit(): Promise<unknown> {
    switch (action) {
      case 'request-review':
        return api.post('/procedures/{id}/request-review', {
          path,
          body: { note, reviewerId: reviewerId ?? undefined },
        });
      case 'acknowledge':
        return api.post('/procedures/{id}/acknowledge', { path, body: { note: orAbsent(note), answers } });
      case 'mark-immediate-attention':
        return api
          .post('/procedures/{id}/mark-immediate-attention', { path, body: { note } })
          .then(({ attentionSentTo }) => {
            const addresses = attentionSentTo ?? [];
            notifications.show({
              message: sentTo(addresses),
              ...(addresses.length === 0 && { color: 'red', autoClose: false }),
            });
          });
      case 'revise':
      case 'retract':
      case 'repeat':
      case 'reject':
        return fromPatient
          ? api.post('/patients/{id}/procedures/{procedureId}/reject', {
              path: { id: patient.id, procedureId: id },
              body: { reason },
            })
          : api.post(`/procedures/{id}/${action}`, { path, body: { reason } });
      default:
        return api.post(`/procedures/{id}/${action}`, { path, body: { note: orAbsent(note) } });
    }
  }

  return (
    <DialogForm
      form={form}
      submit={submit}
      after={() => dropDraft(draftKey)}
      label={label}
      done={done}
      danger={danger ?? (action === 'resend' && procedure.editCount > 0)}
      disabled={action === 'acknowledge' && answers.length === 0}
    >
      <Text c="dimmed" className="typed">
        {TYPE_NAMES[type]} of {listedName(patient)} ({patient.mrn})
      </Text>
      {action === 'resend' && <DropsEdits of={procedure} />}
      {hint && <Text>{hint}</Text>}
      {action === 'acknowledge' && (
        <Checkbox.Group label="What has been done" {...form.getInputProps('answers')}>
          <Stack gap="xs" mt={6}>
            {outstanding.map((answer) => (
              <Checkbox key={answer} value={answer} label={ANSWERS[answer]} />
            ))}
          </Stack>
        </Checkbox.Group>
      )}
      {asks === 'reason' ? (
        <Textarea label="Reason" required data-autofocus maxLength={1000} {...form.getInputProps('reason')} />
      ) : (
        <Textarea
          label="Note"
          required={asks === 'note'}
          data-autofocus
          maxLength={2000}
          {...form.getInputProps('note')}
        />
      )}
      {action === 'request-review' && (
        <Select
          label="Reviewer"
          placeholder="Anyone who may review"
          searchable
          clearable
          data={named(reviewers.data?.filter((one) => one.id !== me.id))}
          {...form.getInputProps('reviewerId')}
        />
      )}
    </DialogForm>
  );
}
