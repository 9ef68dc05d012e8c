import { isProblem } from '@beatbox/client';
import { Center, Loader } from '@mantine/core';
import { ModalsProvider } from '@mantine/modals';
import { useQuery } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense, useEffect, useState, useSyncExternalStore } from 'react';
import { Route, Switch } from 'wouter';
import { AcceptInvitation } from '../account/accept-invitation';
import { ForgotPassword, ResetPassword } from '../account/reset-password';
import { SignIn } from '../account/sign-in';
import { SsoLink, SsoReturn } from '../account/sso';
import { refresh } from '../api/queries';
import { IdleWatch } from '../session/idle-watch';
import { leave, login } from '../session/login';
import { Session, SessionContext } from '../session/session';
import { Failure } from '../ui/states';
import { Shell } from './shell';

const RequiredTotp = lazy(async () => ({ default: (await import('../account/totp')).RequiredTotp }));

const waiting = (
  <Center h="100vh">
    <Loader role="status" aria-label="Loading" />
  </Center>
);

export function App(): ReactNode {
  const { signedIn, notice } = useSyncExternalStore(login.subscribe, login.get);
  return (
    <Switch>
      <Route path="/accept-invitation" component={AcceptInvitation} />
      <Route path="/forgot-password" component={ForgotPassword} />
      <Route path="/reset-password" component={ResetPassword} />
      <Route path="/sso/:name?" component={SsoLink} />
      <Route path="/sso-return" component={SsoReturn} />
      <Route>
        {signedIn ? (
          <>
            <IdleWatch />
            <SignedIn />
          </>
        ) : (
          <SignIn notice={notice} />
        )}
      </Route>
    </Switch>
  );
}

function SignedIn(): ReactNode {
  const { data, error, refetch } = useQuery({ queryKey: ['session'], queryFn: Session.load, refetchInterval: 60_000 });
  const hasEnded = isProblem(error) && error.status === 401;
  useEffect(() => {
    if (hasEnded) leave('Your login has ended. Sign in again to carry on.');
  }, [hasEnded]);

  // The error goes whenever the session is read again, which must not take the setup key or the recovery codes with it.
  const [isEnrolling, setIsEnrolling] = useState(false);
  if (!isEnrolling && isProblem(error, 'totp-enrolment-required')) setIsEnrolling(true);

  if (isEnrolling)
    return (
      <Suspense fallback={waiting}>
        <RequiredTotp onDone={() => void refresh().then(() => setIsEnrolling(false))} />
      </Suspense>
    );
  if (!data)
    return error ? (
      <Center h="100vh">
        <Failure error={error} retry={refetch} />
      </Center>
    ) : (
      waiting
    );
  return (
    <SessionContext value={data}>
      <ModalsProvider>
        <Shell />
      </ModalsProvider>
    </SessionContext>
  );
}
