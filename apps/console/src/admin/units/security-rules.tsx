import { Switch } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useSession } from '../../session/session';
import { askFirst } from '../../ui/form';

/** What a billing entity asks of everyone in it. */
export function SecurityRules({ id, requireTotp }: { id: string; requireTotp: boolean }): ReactNode {
  const { ability, me } = useSession();
  const path = { id };
  const policy = useGet('/billing-entities/{id}/approval-policy', { path }).data;
  const disabled = !ability.can('manage-security:businessunit', { unitPath: [id] });
  const ask = (title: string, consequence: string, submit: () => Promise<unknown>): void =>
    askFirst(title, consequence, { label: 'Save', done: 'Saved', danger: false, submit });
  return (
    <>
      <Switch
        label="Everyone must use two-step sign-in"
        checked={requireTotp}
        disabled={disabled}
        onChange={() =>
          ask(
            'Two-step sign-in',
            requireTotp
              ? 'A password alone will be enough for anyone who has no authenticator.'
              : 'Anyone without an authenticator, you included, must set one up before they can work here.',
            () => api.patch('/billing-entities/{id}', { path, body: { requireTotp: !requireTotp } }),
          )
        }
      />
      {policy && (
        <Switch
          label="A second admin must approve each new signer"
          description={policy.awaitingApproval && 'Turning this off waits for a second admin, under Oversight.'}
          checked={policy.required}
          disabled={disabled}
          onChange={() =>
            ask(
              'Approval of signers',
              policy.required
                ? `One admin will be able to appoint a signer.${me.superuser ? '' : ' A second admin must approve this change too.'}`
                : 'Whatever lets someone sign reports will wait for a second admin. Those who can sign now still will.',
              () => api.put('/billing-entities/{id}/approval-policy', { path, body: { required: !policy.required } }),
            )
          }
        />
      )}
    </>
  );
}
