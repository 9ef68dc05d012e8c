import { navigate } from 'wouter/use-browser-location';
import { api } from '../api/client';
import { download, perform } from '../api/queries';
import type { MenuChoice } from '../ui/controls';
import { openDialog } from '../ui/form';
import { ActionForm, type Subject } from './action-form';
import { type Action, ACTIONS, type Wording } from './action-wording';
import { allows, reportHref, type Summary } from './vocabulary';

/** Where an action is offered. Two of them have a route, and a permission, for each place. */
type Place = 'worklist' | 'report' | 'patient';

export interface Offer extends MenuChoice {
  action: string;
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
