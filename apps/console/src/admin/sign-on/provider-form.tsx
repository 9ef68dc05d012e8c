import type { Schemas } from '@beatbox/client';
import { NativeSelect, PasswordInput, TagsInput, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { changed, DialogForm, FieldRow } from '../../ui/form';
import { type Unit, UnitSelect } from '../units/directory';

export type Provider = Schemas['IdentityProvider'];

const METHODS = [
  { value: 'client_secret_basic', label: 'In a header (basic)' },
  { value: 'client_secret_post', label: 'In the body (post)' },
];

/** Changes `provider`, or adds one to one of `tenants`. */
export function ProviderForm({ provider, tenants = [] }: { provider?: Provider; tenants?: Unit[] }): ReactNode {
  const initialValues = {
    unitId: tenants.length === 1 ? tenants[0].id : '',
    name: '',
    issuer: '',
    clientId: provider?.clientId ?? '',
    clientSecret: '',
    clientAuthentication: provider?.clientAuthentication ?? 'client_secret_basic',
    groupsClaim: provider?.groupsClaim ?? 'groups',
    extraScopes: provider?.extraScopes ?? [],
    appRedirectUris: provider?.appRedirectUris ?? [],
  };
  const form = useForm({ initialValues });
  const field = form.getInputProps;
  const submit = (): Promise<Provider> =>
    provider
      ? api.patch('/identity-providers/{id}', { path: { id: provider.id }, body: changed(initialValues, form.values) })
      : api.post('/identity-providers', { body: form.values });
  const redirectUri = `${location.origin}/v1/auth/sso/${form.values.name.trim().toLowerCase() || '<name>'}/callback`;
  return (
    <DialogForm form={form} submit={submit} label={provider ? 'Save' : 'Add'} done="Provider saved">
      {tenants.length > 1 && <UnitSelect units={tenants} label="Billing entity" required {...field('unitId')} />}
      {!provider && (
        <>
          <TextInput
            label="Sign-in name"
            description={`Staff type this to find you. Register ${redirectUri} with your provider as the redirect URI.`}
            placeholder="st-marys"
            required
            data-autofocus
            maxLength={40}
            {...field('name')}
          />
          <TextInput label="Issuer" type="url" placeholder="https://" required maxLength={500} {...field('issuer')} />
        </>
      )}
      <FieldRow>
        <TextInput label="Client ID" required maxLength={255} {...field('clientId')} />
        <PasswordInput
          label="Client secret"
          placeholder={provider && 'Unchanged'}
          required={!provider}
          autoComplete="new-password"
          maxLength={1000}
          {...field('clientSecret')}
        />
      </FieldRow>
      <FieldRow>
        <TextInput label="Groups claim" required maxLength={200} {...field('groupsClaim')} />
        <NativeSelect label="Send the secret" data={METHODS} {...field('clientAuthentication')} />
      </FieldRow>
      <TagsInput
        label="More scopes"
        description="Beside openid, email and profile. Some providers want groups."
        maxTags={10}
        splitChars={[',', ' ']}
        {...field('extraScopes')}
      />
      <TagsInput
        label="Redirect URIs of apps"
        description="For mobile apps, such as org.example.app:/signed-in"
        maxTags={20}
        splitChars={[' ']}
        {...field('appRedirectUris')}
      />
    </DialogForm>
  );
}
