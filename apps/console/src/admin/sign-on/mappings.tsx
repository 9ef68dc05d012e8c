import { labelOf } from '@beatbox/access';
import type { Schemas } from '@beatbox/client';
import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Plus, UsersRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { usePages } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command, MoreMenu } from '../../ui/controls';
import { askFirst, DialogForm, openDialog } from '../../ui/form';
import { counted } from '../../ui/format';
import { Aside, Panel } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Empty } from '../../ui/states';
import { Owner } from '../oversight/owner';
import { type Unit, useDirectory } from '../units/directory';
import { completed, type RoleChoice, RoleFields } from '../users/role-fields';

function MappingForm({ units }: { units: Unit[] }): ReactNode {
  const form = useForm({ initialValues: { group: '' } });
  const [choice, setChoice] = useState<RoleChoice>({ unitId: null, role: null });
  const { unitId, role } = completed(choice, units);
  const submit = async (): Promise<unknown> =>
    unitId && role && api.post('/group-mappings', { body: { ...form.values, unitId, role } });
  return (
    <DialogForm form={form} submit={submit} label="Add" done="Mapping added" disabled={!role}>
      <TextInput
        label="Group"
        description="As your provider or directory sends it: a name, or an ID"
        required
        data-autofocus
        maxLength={256}
        {...form.getInputProps('group')}
      />
      <RoleFields units={units} value={{ unitId, role }} onChange={setChoice} />
      <Aside>A mapping that you set up never gives you a role.</Aside>
    </DialogForm>
  );
}

export function Mappings(): ReactNode {
  const { ability } = useSession();
  const directory = useDirectory();
  const units = directory.where('edit:user');
  const remove = (mapping: Schemas['GroupMapping']): void =>
    askFirst(
      'Remove mapping',
      `${counted(mapping.holders, 'member')} of ${mapping.group} will lose ${labelOf(mapping)} at once.`,
      {
        label: 'Remove',
        done: 'Mapping removed',
        submit: () => api.delete('/group-mappings/{id}', { path: { id: mapping.id } }),
      },
    );
  return (
    <Panel
      title="Group mappings"
      flush
      actions={
        units.length > 0 && (
          <Command
            size="xs"
            icon={Plus}
            onClick={() => openDialog('Map a group to a role', <MappingForm units={units} />, 'lg')}
          >
            Add mapping
          </Command>
        )
      }
    >
      <PagedRows
        pages={usePages('/group-mappings', {})}
        empty={
          <Empty
            icon={UsersRound}
            title="No group mappings"
            hint="A mapping gives a role to everyone in one of your organisation's groups."
          />
        }
        columns={[
          { title: 'Group', cell: ({ group }) => <b className="typed">{group}</b> },
          { title: 'Role', cell: labelOf },
          { title: 'Unit', cell: ({ unitId }) => directory.name(unitId) },
          { title: 'Owner', cell: ({ ownership }) => <Owner ownership={ownership} /> },
          { title: 'Held by', cell: ({ holders }) => holders },
          {
            title: 'Actions',
            heading: null,
            width: 44,
            cell: (mapping) => (
              <MoreMenu
                of={mapping.group}
                items={[
                  ability.can('edit:user', mapping) && { label: 'Remove', danger: true, run: () => remove(mapping) },
                ]}
              />
            ),
          },
        ]}
      />
    </Panel>
  );
}
