import type { Body, Schemas } from '@beatbox/client';
import { Group, TextInput } from '@mantine/core';
import { useForm, type UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { changed, DialogForm, orNull } from '../ui/form';

type Values = Record<'title' | 'firstName' | 'lastName' | 'phone', string>;
type Details = Required<Body<'patch', '/me'>>;

export function personValues(user?: Schemas['User']): Values {
  return {
    title: user?.title ?? '',
    firstName: user?.firstName ?? '',
    lastName: user?.lastName ?? '',
    phone: user?.phone ?? '',
  };
}

export function personBody({ title, firstName, lastName, phone }: Values): Details {
  return { title: orNull(title), firstName, lastName, phone: orNull(phone) };
}

export function PersonFields({
  field,
}: {
  field: (name: keyof Values) => ReturnType<UseFormReturnType<Values>['getInputProps']>;
}): ReactNode {
  return (
    <>
      <Group gap="sm" align="flex-start" wrap="nowrap">
        <TextInput label="Title" w={70} maxLength={30} {...field('title')} />
        <TextInput label="First name" required flex={1} maxLength={100} {...field('firstName')} />
        <TextInput label="Last name" required flex={1} maxLength={100} {...field('lastName')} />
      </Group>
      <TextInput label="Phone" type="tel" maxLength={40} {...field('phone')} />
    </>
  );
}

export function PersonForm({
  user,
  save,
}: {
  user: Schemas['User'];
  save: (body: Partial<Details>) => Promise<unknown>;
}): ReactNode {
  const form = useForm({ initialValues: personValues(user) });
  return (
    <DialogForm
      form={form}
      submit={() => save(changed(personBody(personValues(user)), personBody(form.values)))}
      label="Save"
      done="Details saved"
    >
      <PersonFields field={form.getInputProps} />
    </DialogForm>
  );
}
