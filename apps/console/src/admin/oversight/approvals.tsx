import { labelOf, PERMISSIONS } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { Group } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { perform, usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command } from '../../ui/controls';
import { askFirst } from '../../ui/form';
import { Aside, Panel } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { useDirectory } from '../units/directory';

type Approval = Schemas['Approval'];

function describe({ action, role, roleName, permissions, expiresAt }: Approval): string {
  const label = role && labelOf({ role, roleName: roleName ?? undefined });
  const named = permissions.map((name) => `“${PERMISSIONS[name].label}”`).join(', ');
  return {
    'give-role': `Give the role ${label}`,
    grant: `Grant ${named}`,
    'lift-deny': `${expiresAt ? 'Shorten' : 'Lift'} the deny of ${named}`,
    'widen-role': `Add ${named} to the role ${label}`,
    'end-policy': "Stop requiring a second admin's approval",
  }[action];
}

function Actions({ approval }: { approval: Approval }): ReactNode {
  const { id, user, mayApprove, mayDecline } = approval;
  const path = { id };
  const whom = user
    ? ` Check that ${user.email} is really the address of ${user.name}, who will be able to sign reports.`
    : '';
  const approve = (): void =>
    askFirst('Approve this change', `${describe(approval)}.${whom}`, {
      label: 'Approve',
      done: 'Approved',
      danger: false,
      submit: () => api.post('/approvals/{id}/approve', { path }),
    });
  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      {mayApprove ? (
        <Command size="compact-xs" primary onClick={approve}>
          Approve
        </Command>
      ) : (
        <Aside>For another admin</Aside>
      )}
      {mayDecline && (
        <Command
          size="compact-xs"
          onClick={() => perform(() => api.post('/approvals/{id}/decline', { path }), 'Declined')}
        >
          Decline
        </Command>
      )}
    </Group>
  );
}

export function Approvals({ userId }: { userId?: string }): ReactNode {
  const calendar = useSession().calendar();
  const directory = useDirectory();
  return (
    <Panel title="Waiting for a second admin" flush>
      <PagedRows
        pages={usePages('/approvals', { query: { userId } }, { watched: true })}
        empty={
          <Empty
            icon={CircleCheck}
            title="Nothing waits for approval"
            hint="A billing entity can require approval of new signers, under Units."
          />
        }
        columns={[
          {
            title: 'Change',
            cell: (approval) => (
              <>
                <b className="typed">{describe(approval)}</b>
                <Aside>
                  At {directory.name(approval.unitId)}
                  {approval.expiresAt && `, until ${calendar.moment(approval.expiresAt)}`}
                </Aside>
              </>
            ),
          },
          {
            title: 'For',
            cell: ({ user }) => (
              <>
                <span className="typed">{user?.name ?? 'Everyone concerned'}</span>
                <Aside>{user?.email}</Aside>
              </>
            ),
          },
          {
            title: 'Asked by',
            cell: ({ askedBy, askedAt }) => (
              <>
                <span className="typed">{askedBy.name}</span>
                <Aside>{calendar.moment(askedAt)}</Aside>
              </>
            ),
          },
          { title: 'Actions', heading: null, align: 'right', cell: (approval) => <Actions approval={approval} /> },
        ]}
      />
    </Panel>
  );
}
