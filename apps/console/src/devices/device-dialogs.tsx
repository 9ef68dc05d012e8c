import type { Schemas } from '@beatbox/client';
import { NativeSelect, Select, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { usePages } from '../api/queries';
import { TYPE_NAMES, TYPES } from '../procedures/vocabulary';
import { LabSelect } from '../session/lab-select';
import { type Lab, useSession } from '../session/session';
import { DialogForm, FieldRow, orNull } from '../ui/form';
import { choices, named, words } from '../ui/format';
import { PagedRows } from '../ui/rows';
import { Empty } from '../ui/states';

export type Device = Schemas['Device'];
export const MANAGE_DEVICES = 'create-edit-devices:businessunit';

interface DeviceFormProps {
  device?: Device;
  /** Of a new one. */
  preset?: Pick<Device, 'labId' | 'type'>;
  after?: (device: Device) => void;
}

export function DeviceForm({ device, preset, after }: DeviceFormProps): ReactNode {
  const labs = useSession().labsFor(MANAGE_DEVICES);
  const form = useForm({
    initialValues: {
      labId: labs.length === 1 ? labs[0].id : '',
      type: TYPES[0],
      ...preset,
      manufacturer: device?.manufacturer ?? '',
      model: device?.model ?? '',
      serialNumber: device?.serialNumber ?? '',
    },
  });
  const { labId, type, manufacturer, ...identity } = form.values;
  const body = { ...identity, manufacturer: orNull(manufacturer) };
  const submit = (): Promise<Device> =>
    device
      ? api.patch('/devices/{id}', { path: { id: device.id }, body })
      : api.post('/devices', { body: { ...body, labId, type } });
  return (
    <DialogForm
      form={form}
      submit={submit}
      after={after}
      label={device ? 'Save' : 'Register'}
      done={device ? 'Device saved' : 'Device registered'}
    >
      {!device && <LabSelect labs={labs} label="Lab" required {...form.getInputProps('labId')} />}
      {!device && (
        <NativeSelect label="Type" data={choices(TYPES, (one) => TYPE_NAMES[one])} {...form.getInputProps('type')} />
      )}
      <FieldRow>
        <TextInput label="Manufacturer" maxLength={100} {...form.getInputProps('manufacturer')} />
        <TextInput label="Model" required maxLength={100} {...form.getInputProps('model')} />
      </FieldRow>
      <TextInput label="Serial number" required maxLength={100} {...form.getInputProps('serialNumber')} />
    </DialogForm>
  );
}

export function MoveDevice({ device: { id }, labs }: { device: Device; labs: Lab[] }): ReactNode {
  const form = useForm({ initialValues: { labId: '' } });
  return (
    <DialogForm
      form={form}
      submit={() => api.post('/devices/{id}/move', { path: { id }, body: form.values })}
      label="Move"
      done="Device moved"
    >
      <Select label="To lab" required searchable data={named(labs)} {...form.getInputProps('labId')} />
    </DialogForm>
  );
}

export function DeviceHistory({ device: { id } }: { device: Device }): ReactNode {
  const session = useSession();
  return (
    <PagedRows
      pages={usePages('/devices/{id}/events', { path: { id } })}
      empty={<Empty title="Nothing has happened to it here" />}
      columns={[
        { title: 'When', tight: true, cell: ({ at, labId }) => session.calendar(labId).moment(at) },
        { title: 'What', cell: ({ action }) => words(action) },
        { title: 'Who', cell: ({ actor }) => actor?.name ?? 'BeatBox' },
        { title: 'Lab', cell: ({ labId }) => session.lab(labId)?.name },
      ]}
    />
  );
}
