import { isProblem } from '@beatbox/client';
import { Paper, PasswordInput, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { CodeInput } from '../ui/code-input';
import { Form, orAbsent } from '../ui/form';
import { useSession } from './session';
import { leaveForProvider } from './sso';

/** Asks for credentials again, in the way that this login first gave them. */
export function FreshLogin({ onDone }: { onDone: () => void }): ReactNode {
  const { provider } = useSession().login;
  const form = useForm({ initialValues: { password: '', code: '' } });
  const [needsCode, setNeedsCode] = useState(false);
  const prove = (): Promise<void> =>
    api
      .post('/me/reauthenticate', { body: { ...form.values, code: orAbsent(form.values.code) } })
      .then(onDone, (error: unknown) => {
        if (!isProblem(error, 'totp-required')) throw error;
        setNeedsCode(true);
      });
  return (
    <Paper withBorder p="sm">
      <Form
        form={form}
        submit={provider ? () => leaveForProvider(provider, { fresh: true }) : prove}
        label="Sign in again"
        quiet
      >
        <Text>
          The report is not signed yet. This lab asks you to sign in again first.
          {provider && ' You will come back to this report.'}
        </Text>
        {!provider && (
          <PasswordInput
            label="Your password"
            required
            autoFocus
            autoComplete="current-password"
            {...form.getInputProps('password')}
          />
        )}
        {needsCode && <CodeInput label="Authenticator code" {...form.getInputProps('code')} />}
      </Form>
    </Paper>
  );
}
