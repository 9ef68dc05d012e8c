import { isProblem } from '@beatbox/client';
import { Alert, Button, Divider, PasswordInput, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { signIn } from '../session/login';
import { CodeInput } from '../ui/code-input';
import { Form, orAbsent } from '../ui/form';
import { TextLink } from '../ui/layout';
import { FrontDoor } from './front-door';
import { SsoSignIn } from './sso';

export function SignIn({ notice }: { notice?: string }): ReactNode {
  const form = useForm({ initialValues: { email: '', password: '', code: '' } });
  const [needsCode, setNeedsCode] = useState(false);
  const [usesProvider, setUsesProvider] = useState(false);
  const submit = (): Promise<void> =>
    signIn({ ...form.values, code: orAbsent(form.values.code) }).catch((error: unknown) => {
      if (!isProblem(error, 'totp-required')) throw error;
      setNeedsCode(true);
    });

  if (usesProvider) return <SsoSignIn onPassword={() => setUsesProvider(false)} />;
  if (needsCode)
    return (
      <FrontDoor
        title="Two-step sign-in"
        lead="Enter the six digits from your authenticator app, or one of your recovery codes."
      >
        <Form key="code" form={form} submit={submit} label="Verify" wide>
          <CodeInput label="Code" {...form.getInputProps('code')} />
        </Form>
      </FrontDoor>
    );
  return (
    <FrontDoor title="Sign in" lead="Holter, resting ECG and ambulatory blood pressure.">
      {notice && <Alert p="sm">{notice}</Alert>}
      <Form form={form} submit={submit} label="Sign in" wide>
        <TextInput
          label="Email"
          type="email"
          required
          withAsterisk={false}
          autoFocus
          autoComplete="username"
          {...form.getInputProps('email')}
        />
        <PasswordInput
          label="Password"
          required
          withAsterisk={false}
          autoComplete="current-password"
          {...form.getInputProps('password')}
        />
      </Form>
      <Text ta="center">
        <TextLink href="/forgot-password">Forgot your password?</TextLink>
      </Text>
      <Divider />
      <Button variant="default" onClick={() => setUsesProvider(true)}>
        Use single sign-on
      </Button>
    </FrontDoor>
  );
}
