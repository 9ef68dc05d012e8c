import type { Schemas } from '@beatbox/client';
import { MultiSelect, Select, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, Webhook as WebhookIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { STATUSES } from '../../procedures/vocabulary';
import { Command, showSecrets } from '../../ui/controls';
import { DialogForm, openDialog, orNull } from '../../ui/form';
import { choices } from '../../ui/format';
import { Panel } from '../../ui/layout';
import { Empty } from '../../ui/states';
import { useDirectory } from '../units/directory';
import { DestinationFields, DestinationRows, destinationValues } from './destinations';
import { RotateForm } from './rotate-form';

type Webhook = Schemas['Webhook'];

const CONTENT_TYPES: Webhook['contentType'][] = ['application/json', 'application/cloudevents+json'];

const secretOf = ({ secret }: { secret: string }): Record<string, string> => ({ 'Signing secret': secret });

function WebhookForm({ webhook }: { webhook?: Webhook }): ReactNode {
  const units = useDirectory().where('manage:integration');
  const form = useForm({
    initialValues: {
      ...destinationValues(webhook),
      url: webhook?.url ?? '',
      events: webhook?.events ?? [],
      contentType: webhook?.contentType ?? CONTENT_TYPES[0],
    },
  });
  const { unitId, description, events, ...rest } = form.values;
  const body = { ...rest, description: orNull(description), events: events.length > 0 ? events : null };
  const submit = (): Promise<Webhook & { secret?: string }> =>
    webhook
      ? api.patch('/webhooks/{id}', { path: { id: webhook.id }, body })
      : api.post('/webhooks', { body: { ...body, unitId } });
  return (
    <DialogForm
      form={form}
      submit={submit}
      after={({ secret }) => secret && showSecrets('Webhook added', secretOf({ secret }))}
      label={webhook ? 'Save' : 'Add'}
    >
      <TextInput
        label="URL"
        description="https, at a public address, unless the operator allows its range"
        type="url"
        required
        data-autofocus
        maxLength={2000}
        {...form.getInputProps('url')}
      />
      <DestinationFields field={form.getInputProps} units={webhook ? undefined : units} />
      <MultiSelect
        label="Events"
        placeholder={events.length > 0 ? undefined : 'All events'}
        data={choices([...STATUSES, 'updated'])}
        {...form.getInputProps('events')}
      />
      <Select
        label="Content type"
        description="The CloudEvents SDKs need application/cloudevents+json"
        data={CONTENT_TYPES}
        allowDeselect={false}
        {...form.getInputProps('contentType')}
      />
    </DialogForm>
  );
}

export function Webhooks(): ReactNode {
  const rotation = (id: string): ReactNode => (
    <RotateForm
      rotate={(overlapHours) =>
        api.post('/webhooks/{id}/rotate-secret', { path: { id }, body: { overlapHours } }).then(secretOf)
      }
    />
  );
  return (
    <Panel
      title="Webhooks"
      flush
      actions={
        <Command size="xs" icon={Plus} onClick={() => openDialog('Add a webhook', <WebhookForm />, 'lg')}>
          Add webhook
        </Command>
      }
    >
      <DestinationRows
        pages={usePages('/webhooks', {})}
        route="/webhooks/{id}"
        addressOf={({ url }) => url}
        choices={(webhook) => [
          { label: 'Edit', run: () => openDialog('Edit webhook', <WebhookForm webhook={webhook} />, 'lg') },
          { label: 'Rotate secret', run: () => openDialog('Rotate the signing secret', rotation(webhook.id)) },
        ]}
        empty={
          <Empty
            icon={WebhookIcon}
            title="No webhooks"
            hint="A webhook gets a signed event for each step of a procedure."
          />
        }
      />
    </Panel>
  );
}
