import { labelOf } from '@beatbox/access';
import { List, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { signIn } from '../session/login';
import { ErrorNote, Form } from '../ui/form';
import { TextLink } from '../ui/layout';
import { Loading } from '../ui/states';
import { FrontDoor, linkToken, NewPassword, useNewPassword } from './front-door';

export function AcceptInvitation(): ReactNode {
  const token = linkToken();
  const form = useNewPassword();
  const [, navigate] = useLocation();
  // Not a query: signing in has those read again, and by then the link is spent.
  const reading = useMutation({ mutationFn: () => api.post('/auth/invitation', { body: { token } }) });
  const { mutate: read, data: invitation, error } = reading;
  useEffect(() => read(), [read]);

  if (error)
    return (
      <FrontDoor
        title="This invitation can't be used"
        lead="A link works once, for 48 hours. Your administrator can send a new one."
      >
        <ErrorNote error={error} />
        <Text ta="center">
          <TextLink href="/">Sign in</TextLink>
        </Text>
      </FrontDoor>
    );
  if (!invitation)
    return (
      <FrontDoor title="Your invitation">
        <Loading lines={3} />
      </FrontDoor>
    );

  const { email, existingAccount, roles } = invitation;
  const submit = async (): Promise<void> => {
    const password = existingAccount ? undefined : form.values.password;
    await api.post('/auth/accept-invitation', { body: { token, password } });
    const signingIn = password && signIn({ email, password });
    // The link is spent, so a failure to sign in leads to the sign-in screen all the same.
    await Promise.allSettled([signingIn]);
    navigate('/', { replace: true });
  };
  return (
    <FrontDoor title="Welcome to BeatBox" lead={`${email} is invited as:`}>
      <List size="sm">
        {roles.map(({ role, roleName, unitName }, index) => (
          <List.Item key={index}>
            <b>{labelOf({ role, roleName })}</b> at {unitName}
          </List.Item>
        ))}
      </List>
      <Form form={form} submit={submit} label="Accept invitation" wide>
        {existingAccount ? (
          <Text>You already have an account, and keep your password.</Text>
        ) : (
          <NewPassword form={form} />
        )}
      </Form>
    </FrontDoor>
  );
}
