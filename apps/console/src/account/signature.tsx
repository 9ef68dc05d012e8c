import type { Schemas } from '@beatbox/client';
import { Group, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { signatureLine } from '../procedures/vocabulary';
import { DialogForm, orNull } from '../ui/form';
import { fullName } from '../ui/format';
import { Aside } from '../ui/layout';

type User = Schemas['User'];

export const signsAs = ({ signature }: User): string => signatureLine({ ...signature, name: fullName(signature) });

export function SignatureForm({ user: { id, signature } }: { user: User }): ReactNode {
  const form = useForm({
    initialValues: { ...signature, title: signature.title ?? '', providerNumber: signature.providerNumber ?? '' },
  });
  const { title, providerNumber, ...names } = form.values;
  const body = { ...names, title: orNull(title), providerNumber: orNull(providerNumber) };
  const field = form.getInputProps;
  return (
    <DialogForm
      form={form}
      submit={() => api.patch('/users/{id}', { path: { id }, body })}
      label="Save"
      done="Signature saved"
    >
      <Aside>Reports that they sign from now on show this. They cannot change it themselves.</Aside>
      <Group gap="sm" align="flex-start" wrap="nowrap">
        <TextInput label="Title" w={70} maxLength={30} {...field('title')} />
        <TextInput label="First name" required flex={1} maxLength={100} {...field('firstName')} />
        <TextInput label="Last name" required flex={1} maxLength={100} {...field('lastName')} />
      </Group>
      <TextInput label="Provider number" maxLength={30} {...field('providerNumber')} />
    </DialogForm>
  );
}
