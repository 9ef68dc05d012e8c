import { ROUTES } from '@beatbox/contracts';

/** What is audited without being a route. */
const UNROUTED: Record<string, string> = {
  'identity.ask-approval': "Ask for a second admin's approval",
  'identity.apply-groups': "Change a user's roles to match their groups",
  'identity.link-identity': 'Link an account to an identity provider',
  'identity.rotate-keys': 'Rotate the signing keys',
  'integrations.disable-gone-webhook': 'Disable a webhook whose address is gone',
  'integrations.send-hl7-merge': 'Send a merge of patients over HL7',
  'integrations.send-hl7-result': 'Send a result over HL7',
  'patients.warn-of-duplicates': 'Show likely duplicates of a patient',
  'procedures.centre-answered': "Receive a processing centre's analysis",
  'procedures.centre-failed': "Receive a processing centre's failure",
  'procedures.correct-patient': "Carry a patient's correction into a procedure",
  'procedures.merge-patient': 'Move a procedure in a merge of patients',
  'procedures.reissue': 'Reissue a report after a correction',
  'procedures.reopen-for-correction': 'Reopen a report after a correction',
  'procedures.report-changed': "Carry a change of the lab's details into a report",
  'procedures.unmerge-patient': 'Move a procedure back after a merge of patients',
};

/** A route goes by its summary, less what that says of order and limits. Even a lookup is audited when it is refused. */
export const ACTIONS = [
  ...ROUTES.map(({ name, http }) => ({
    action: name,
    label: http.summary.replace(/, (newest first|oldest first|by .+|of which .+)$/, ''),
  })),
  ...Object.entries(UNROUTED).map(([action, label]) => ({ action, label })),
].sort((a, b) => a.label.localeCompare(b.label));
