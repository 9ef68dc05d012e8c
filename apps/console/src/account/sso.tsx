import { isProblem, type SsoCodes } from '@beatbox/client';
import { Alert, Button, Loader, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { explain } from '../api/client';
import { type Finish, lastSignInName, leaveForProvider, takeAnswer } from '../session/sso';
import { CodeInput } from '../ui/code-input';
import { ErrorNote, Form, orAbsent } from '../ui/form';
import { TextLink } from '../ui/layout';
import { FrontDoor } from './front-door';

export function SsoSignIn({
  name = lastSignInName(),
  onPassword,
}: {
  name?: string;
  onPassword: () => void;
}): ReactNode {
  const form = useForm({ initialValues: { name } });
  return (
    <FrontDoor title="Single sign-on" lead="Sign in on your organisation's own page.">
      <Form
        form={form}
        submit={() => leaveForProvider(form.values.name.trim().toLowerCase())}
        label="Continue"
        wide
        quiet
      >
        <TextInput
          label="Organisation"
          description="The sign-in name that your administrator gave you, such as st-marys"
          required
          withAsterisk={false}
          autoFocus
          autoCapitalize="none"
          maxLength={40}
          {...form.getInputProps('name')}
        />
      </Form>
      <Button variant="subtle" onClick={onPassword}>
        Use a password
      </Button>
    </FrontDoor>
  );
}

/** A link such as /sso/st-marys only fills in the name: no link signs anyone in by itself. */
export function SsoLink({ params }: { params: { name?: string } }): ReactNode {
  const [, navigate] = useLocation();
  return <SsoSignIn name={params.name} onPassword={() => navigate('/')} />;
}

/** One for each load of the page, however often its screen is mounted: a provider's code works once. */
let arrival: { finish?: Finish; first?: Promise<string> } | undefined;

export function SsoReturn(): ReactNode {
  const [, navigate] = useLocation();
  const [refusal, setRefusal] = useState<unknown>();
  const [{ finish, first }] = useState(() => {
    if (arrival) return arrival;
    const answer = takeAnswer();
    return (arrival = { finish: answer, first: answer?.() });
  });
  useEffect(() => void first?.then((path) => navigate(path, { replace: true }), setRefusal), [first, navigate]);

  if (finish && isProblem(refusal, 'mailed-code-required'))
    return (
      <FrontDoor title="Check your mail" lead={explain(refusal)}>
        <Codes submit={async (codes) => navigate(await finish(codes), { replace: true })} />
        <StartAgain />
      </FrontDoor>
    );
  if (finish && !refusal)
    return (
      <FrontDoor title="Signing you in">
        <Loader role="status" aria-label="Loading" mx="auto" />
      </FrontDoor>
    );
  return (
    <FrontDoor title="You are not signed in">
      {finish ? (
        <ErrorNote error={refusal} />
      ) : (
        <Alert p="sm">This sign-in was already used, or was not started here.</Alert>
      )}
      <StartAgain />
    </FrontDoor>
  );
}

function StartAgain(): ReactNode {
  return (
    <Text ta="center">
      <TextLink href="/sso">Start again</TextLink>
    </Text>
  );
}

function Codes({ submit }: { submit: (codes: SsoCodes) => Promise<void> }): ReactNode {
  const form = useForm({ initialValues: { mailedCode: '', totpCode: '' } });
  const [needsTotp, setNeedsTotp] = useState(false);
  const send = (): Promise<void> =>
    submit({ ...form.values, totpCode: orAbsent(form.values.totpCode) }).catch((error: unknown) => {
      if (!isProblem(error, 'totp-required')) throw error;
      setNeedsTotp(true);
    });
  return (
    <Form form={form} submit={send} label="Verify" wide quiet>
      <CodeInput label="Mailed code" inputMode="numeric" {...form.getInputProps('mailedCode')} />
      {needsTotp && (
        <CodeInput
          label="Authenticator code"
          description="Your BeatBox account has two-step sign-in"
          {...form.getInputProps('totpCode')}
        />
      )}
    </Form>
  );
}
