import type { Schemas } from '@beatbox/client';
import { Checkbox, Group, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import { Ban, Clock, Pause } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client';
import { type Pages, perform } from '../../api/queries';
import { type ProcedureType, TYPE_NAMES, TYPES } from '../../procedures/vocabulary';
import { useSession } from '../../session/session';
import { type MenuChoice, MoreMenu } from '../../ui/controls';
import { askFirst } from '../../ui/form';
import { Aside, Tag } from '../../ui/layout';
import { PagedRows } from '../../ui/rows';
import { Ended, Owner } from '../oversight/owner';
import { type Unit, UnitSelect, useDirectory } from '../units/directory';

// What webhooks and HL7 destinations have in common.

export interface Destination {
  id: string;
  unitId: string;
  description: string | null;
  enabled: boolean;
  goneAt?: string | null;
  heldUntil?: string | null;
  procedureTypes: ProcedureType[];
  patientMerges: boolean;
  ownership: Schemas['Ownership'];
}

type Values = Pick<Destination, 'unitId' | 'procedureTypes' | 'patientMerges'> & { description: string };

export function destinationValues(destination?: Destination): Values {
  return {
    unitId: destination?.unitId ?? '',
    description: destination?.description ?? '',
    procedureTypes: destination?.procedureTypes ?? TYPES,
    patientMerges: destination?.patientMerges ?? false,
  };
}

interface FieldsProps {
  field: (name: keyof Values, options?: { type: 'checkbox' }) => ReturnType<UseFormReturnType<Values>['getInputProps']>;
  /** Missing for a destination that exists, which keeps its unit. */
  units?: Unit[];
}

export function DestinationFields({ field, units }: FieldsProps): ReactNode {
  return (
    <>
      {units && <UnitSelect units={units} label="Unit" required {...field('unitId')} />}
      <TextInput label="Description" maxLength={200} {...field('description')} />
      <Checkbox.Group label="Procedures" {...field('procedureTypes')}>
        <Group mt={6}>
          {TYPES.map((type) => (
            <Checkbox key={type} value={type} label={TYPE_NAMES[type]} />
          ))}
        </Group>
      </Checkbox.Group>
      <Checkbox
        label="Send merges of patients"
        description="Also their undoing. Over HL7 these are ADT^A40 and ADT^A37, so check that the receiver takes them."
        {...field('patientMerges', { type: 'checkbox' })}
      />
    </>
  );
}

function Status({ enabled, goneAt, heldUntil, ownership }: Destination): ReactNode {
  const calendar = useSession().calendar();
  if (ownership.standing === 'ended')
    return (
      <>
        <Ended />
        <Aside>Events wait until an admin adopts it, under Oversight.</Aside>
      </>
    );
  if (goneAt && !enabled)
    return (
      <>
        <Tag tone="red" icon={Ban}>
          Disabled
        </Tag>
        <Aside>The receiver answered 410 Gone on {calendar.moment(goneAt)}. Events wait until you resume it.</Aside>
      </>
    );
  if (!enabled)
    return (
      <Tag tone="amber" icon={Pause}>
        Paused
      </Tag>
    );
  if (!heldUntil) return <Tag tone="green">Active</Tag>;
  return (
    <>
      <Tag tone="amber" icon={Clock}>
        Waiting
      </Tag>
      <Aside>The receiver asked for nothing until {calendar.moment(heldUntil)}.</Aside>
    </>
  );
}

interface RowsProps<Row> {
  pages: Pages<Row>;
  route: '/webhooks/{id}' | '/hl7-destinations/{id}';
  addressOf: (row: Row) => string;
  /** What only this kind of destination offers. */
  choices: (row: Row) => MenuChoice[];
  empty: ReactNode;
}

export function DestinationRows<Row extends Destination>({
  pages,
  route,
  addressOf,
  choices,
  empty,
}: RowsProps<Row>): ReactNode {
  const directory = useDirectory();
  const [, navigate] = useLocation();
  function menu(row: Row): MenuChoice[] {
    const { id, enabled } = row;
    const path = { id };
    return [
      ...choices(row),
      {
        label: enabled ? 'Pause' : 'Resume',
        run: () =>
          perform(
            () => api.patch(route, { path, body: { enabled: !enabled } }),
            enabled ? 'Paused. Its deliveries will wait.' : 'Resumed',
          ),
      },
      { label: 'Show deliveries', run: () => navigate(`/admin/integrations?tab=deliveries&destination=${id}`) },
      {
        label: 'Replay failed deliveries',
        run: () =>
          perform(
            () => api.post('/deliveries/replay', { body: { destinationId: id } }),
            'Any failed deliveries will be sent again',
          ),
      },
      {
        label: 'Delete',
        danger: true,
        run: () =>
          askFirst(
            'Delete destination',
            `Nothing more will be sent to ${addressOf(row)}, and its deliveries will leave the log.`,
            { label: 'Delete', done: 'Destination deleted', submit: () => api.delete(route, { path }) },
          ),
      },
    ];
  }
  return (
    <PagedRows
      pages={pages}
      empty={empty}
      columns={[
        {
          title: 'Address',
          cell: (row) => (
            <>
              <b className="typed">{addressOf(row)}</b>
              <Aside>{row.description}</Aside>
            </>
          ),
        },
        { title: 'Unit', width: '15%', cell: ({ unitId }) => directory.name(unitId) },
        { title: 'Owner', width: '16%', cell: ({ ownership }) => <Owner ownership={ownership} /> },
        {
          title: 'Procedures',
          width: '14%',
          cell: ({ procedureTypes }) => procedureTypes.map((type) => TYPE_NAMES[type]).join(', '),
        },
        { title: 'Status', width: '22%', cell: (row) => <Status {...row} /> },
        {
          title: 'Actions',
          heading: null,
          width: 44,
          cell: (row) => <MoreMenu of={addressOf(row)} items={menu(row)} />,
        },
      ]}
    />
  );
}
