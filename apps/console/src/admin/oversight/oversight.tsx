import type { ReactNode } from 'react';
import { useSession } from '../../session/session';
import { Page } from '../../ui/layout';
import { Agents } from './agents';
import { Approvals } from './approvals';

export default function Oversight(): ReactNode {
  return (
    <Page name="Oversight">
      {useSession().mayEver('view:user') && <Approvals />}
      <Agents />
    </Page>
  );
}
