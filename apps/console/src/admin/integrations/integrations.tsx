import { Stack, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { Page } from '../../ui/layout';
import { oneOf, useUrlFilters } from '../../ui/url-filters';
import { useDirectory } from '../units/directory';
import { Deliveries } from './deliveries';
import { Directories } from './directories';
import { Hl7Destinations } from './hl7';
import { ServiceAccounts } from './service-accounts';
import { Webhooks } from './webhooks';

export default function Integrations(): ReactNode {
  const [{ tab }, set] = useUrlFilters('tab');
  const tenants = useDirectory()
    .where('manage:integration')
    .filter(({ level }) => level === 'billing-entity');
  return (
    <Page name="Integrations">
      <Tabs
        keepMounted={false}
        value={oneOf(['accounts', 'deliveries', 'directories'], tab) ?? 'destinations'}
        onChange={(value) => set({ tab: value })}
      >
        <Tabs.List mb="md">
          <Tabs.Tab value="destinations">Destinations</Tabs.Tab>
          <Tabs.Tab value="deliveries">Delivery log</Tabs.Tab>
          <Tabs.Tab value="accounts">Service accounts</Tabs.Tab>
          {tenants.length > 0 && <Tabs.Tab value="directories">Directories</Tabs.Tab>}
        </Tabs.List>
        <Tabs.Panel value="destinations">
          <Stack>
            <Webhooks />
            <Hl7Destinations />
          </Stack>
        </Tabs.Panel>
        <Tabs.Panel value="deliveries">
          <Deliveries />
        </Tabs.Panel>
        <Tabs.Panel value="accounts">
          <ServiceAccounts />
        </Tabs.Panel>
        <Tabs.Panel value="directories">{tenants.length > 0 && <Directories units={tenants} />}</Tabs.Panel>
      </Tabs>
    </Page>
  );
}
