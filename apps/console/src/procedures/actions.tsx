import { Checkbox, Select, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { api } from '../api/client';
import { download, perform, useAll } from '../api/queries';
import { draftOf, dropDraft, useDraft } from '../session/drafts';
import { useSession } from '../session/session';
import type { MenuChoice } from '../ui/controls';
import { DialogForm, openDialog, orAbsent } from '../ui/form';
import { listedName, named } from '../ui/format';
import { DropsEdits } from './drops-edits';
import { allows, reportHref, sentTo, type Summary, TYPE_NAMES } from './vocabulary';

interface Wording {
  label: string;
  done: string;
  /** What the user is asked to write first. An action that asks nothing happens at once. */
  asks?: 'reason' | 'note' | 'optional note';
  danger?: boolean;
  /** What follows, where the label does not say. */
  hint?: string;
}

// prettier-ignore
const ACTIONS = {
  acknowledge:                { label: 'Acknowledge',              done: 'Acknowledged',                   asks: 'optional note' },
  'send-for-analysis':        { label: 'Send for analysis',        done: 'Sent for analysis' },
  'complete-review':          { label: 'Complete review',          done: 'Review completed',               asks: 'optional note' },
  'request-review':           { label: 'Request review',           done: 'Review requested',               asks: 'note' },
  'withdraw-review':          { label: 'Withdraw review',          done: 'Review withdrawn' },
  'mark-immediate-attention': { label: 'Flag immediate attention', done: 'Flagged for immediate attention', asks: 'note', hint: 'The note goes out with the result.' },
  resend:                     { label: 'Resend for analysis',      done: 'Sent for analysis again',        asks: 'optional note' },
  revise:                     { label: 'Revise report',            done: 'Reopened for revision',          asks: 'reason' },
  repeat:                     { label: 'Request repeat',           done: 'Repeat requested',               asks: 'reason' },
  'cancel-repeat':            { label: 'Cancel repeat',            done: 'Repeat cancelled' },
  unreject:                   { label: 'Undo rejection',           done: 'Rejection undone' },
  reject:                     { label: 'Reject',                   done: 'Rejected',                       asks: 'reason', danger: true },
  retract:                    { label: 'Retract report',           done: 'Report retracted',               asks: 'reason', danger: true, hint: 'This cannot be undone. The report is marked as issued in error, and every system that was sent it is told, with your reason. To correct a report, revise it instead.' },
} as const satisfies Record<string, Wording>;

type Action = keyof typeof ACTIONS;

/** Where an action is offered. Two of them have a route, and a permission, for each place. */
type Place = 'worklist' | 'report' | 'patient';

export interface Offer extends MenuChoice {
  action: string;
}

const ANSWERS = {
  'immediate-attention': 'The referring doctor was told',
  critical: 'The critical finding was checked and passed on',
  repeat: 'The repeat is being followed up',
};
type Answer = keyof typeof ANSWERS;

interface Subject {
  procedure: Summary;
  action: Action;
  fromPatient: boolean;
}

function ActionForm({ procedure, action, fromPatient }: Subject): ReactNode {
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

function offer(subject: Subject): Offer {
  const { procedure, action } = subject;
  const { label, done, asks, danger }: Wording = ACTIONS[action];
  const address = `/procedures/{id}/${action}` as '/procedures/{id}/unreject';
  const run = asks
    ? () => openDialog(label, <ActionForm {...subject} />)
    : () => perform(() => api.post(address, { path: { id: procedure.id } }), done);
  return { action, label, danger, run };
}

/** What the caller may do to a procedure now, all from its `allowedActions`. */
export function offersFor(procedure: Summary, place: Place): Offer[] {
  const path = { id: procedure.id };
  const fromPatient = place === 'patient' && allows(procedure, 'reject-from-patient');
  const offers = (Object.keys(ACTIONS) as Action[])
    .filter(
      (action) =>
        allows(procedure, action) ||
        (action === 'reject' && fromPatient) ||
        (action === 'retract' && allows(procedure, 'retract-on-behalf')),
    )
    .map((action) => offer({ procedure, action, fromPatient: fromPatient && action === 'reject' }));

  const urgency =
    place === 'report' && allows(procedure, 'mark-urgent-from-report') ? 'mark-urgent-from-report' : 'mark-urgent';
  const urgent = !procedure.urgent;
  const others: Offer[] = [
    {
      action: 'download-report',
      label: 'Download PDF',
      run: () => download('/procedures/{id}/report.pdf', { path }),
    },
    {
      action: urgency,
      label: urgent ? 'Mark urgent' : 'Clear urgent',
      run: () =>
        perform(
          () => api.post(`/procedures/{id}/${urgency}`, { path, body: { urgent } }),
          urgent ? 'Marked urgent' : 'No longer urgent',
        ),
    },
  ];
  const isWorn = procedure.status === 'enrolled' && procedure.type !== 'ecg';
  const diary = { action: 'print-diary', label: 'Print diary', run: () => navigate(`${reportHref(procedure)}/diary`) };
  return [
    ...(isWorn && allows(procedure, 'recording') ? [diary] : []),
    ...others.filter(({ action }) => procedure.allowedActions.some((allowed) => allowed === action)),
    ...offers,
  ];
}
