import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAll } from '../../api/queries';
import { Command } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { Page, Panel } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';
import { useDirectory } from '../units/directory';
import { Mappings } from './mappings';
import { ProviderForm } from './provider-form';
import { ProviderPanel } from './provider-panel';

export default function SignOn(): ReactNode {
  const tenants = useDirectory()
    .where('manage:integration')
    .filter(({ level }) => level === 'billing-entity');
  const providers = useAll('/identity-providers', { query: { limit: 200 } }, { enabled: tenants.length > 0 });
  const without = providers.data ? tenants.filter(({ id }) => !providers.data.some(({ unitId }) => unitId === id)) : [];
  const add = (): void => openDialog('Add an identity provider', <ProviderForm tenants={without} />, 'lg');
  return (
    <Page
      name="Single sign-on"
      actions={
        without.length > 0 && (
          <Command primary icon={Plus} onClick={add}>
            Add provider
          </Command>
        )
      }
    >
      {tenants.length > 0 && (
        <Loaded query={providers}>
          {(all) =>
            all.length > 0 ? (
              all.map((provider) => <ProviderPanel key={provider.id} provider={provider} />)
            ) : (
              <Panel>
                <Empty
                  icon={KeyRound}
                  title="No identity provider"
                  hint="Staff can sign in with their hospital account, through any OpenID Connect provider."
                />
              </Panel>
            )
          }
        </Loaded>
      )}
      <Mappings />
    </Page>
  );
}
