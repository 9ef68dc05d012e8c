import { Alert, AppShell, Box, Burger, Button, Group, ScrollArea, Text, UnstyledButton } from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import { CircleUserRound, CloudAlert, Lock, LogOut, type LucideIcon } from 'lucide-react';
import { Component, type ReactNode, Suspense, useEffect } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { useLiveUpdates } from '../api/live';
import { VIEW_PROCEDURES } from '../procedures/vocabulary';
import { signOut } from '../session/login';
import { RequiredProviders } from '../session/required-providers';
import { useSession } from '../session/session';
import { fullName } from '../ui/format';
import { Page, TextLink } from '../ui/layout';
import { Empty, Loading } from '../ui/states';
import { Brand } from './brand';
import { type Screen, SCREENS } from './screens';

export function Shell(): ReactNode {
  const session = useSession();
  const [location, navigate] = useLocation();
  const [opened, { toggle, close }] = useDisclosure();
  const isWide = useMediaQuery('(min-width: 75em)', true, { getInitialValueInEffect: false });
  useEffect(() => void scrollTo(0, 0), [location]);
  useLiveUpdates(session.mayEver(...VIEW_PROCEDURES));

  const screens = SCREENS.filter(({ needs }) => !needs || session.mayEver(...needs));
  const { work = [], admin = [] } = Object.groupBy(screens, ({ path }) =>
    path.startsWith('/admin') ? 'admin' : 'work',
  );
  const linkTo = (path: string, label: string, Icon: LucideIcon): ReactNode => {
    const isCurrent = path === '/' ? /^\/($|procedures)/.test(location) : location.startsWith(path);
    return (
      <Link
        key={path}
        href={path}
        className="navigation-link"
        aria-current={isCurrent ? 'page' : undefined}
        onClick={close}
      >
        <Icon size={17} />
        <Text span inherit truncate>
          {label}
        </Text>
      </Link>
    );
  };
  const links = (group: Screen[]): ReactNode =>
    group.map(({ path, link }) => link && linkTo(path, link.label, link.icon));
  const skip = (): void =>
    (
      (location === '/' && document.querySelector<HTMLElement>('.rows tbody a')) ||
      document.querySelector('main')
    )?.focus();
  const leave = (): void => {
    void signOut();
    navigate('/');
  };

  return (
    <AppShell
      header={{ height: 52, collapsed: isWide }}
      navbar={{ width: 196, breakpoint: 'lg', collapsed: { mobile: !opened } }}
      padding="lg"
      transitionDuration={0}
    >
      <Button className="skip-link" onClick={skip}>
        {location === '/' ? 'Skip to the first patient' : 'Skip to the content'}
      </Button>
      {!isWide && (
        <AppShell.Header>
          <Group h="100%" px="lg">
            <Burger size="sm" opened={opened} onClick={toggle} aria-label="Menu" />
            <Brand />
          </Group>
        </AppShell.Header>
      )}
      <AppShell.Navbar className="navigation" p={10} aria-label="Main" inert={!isWide && !opened}>
        {isWide && (
          <Box px={6} pt={8} pb={20}>
            <Brand />
          </Box>
        )}
        <AppShell.Section grow component={ScrollArea}>
          {links(work)}
          {admin.length > 0 && <div className="navigation-heading">Administration</div>}
          {links(admin)}
        </AppShell.Section>
        {linkTo('/profile', fullName(session.me), CircleUserRound)}
        <UnstyledButton className="navigation-link" onClick={leave}>
          <LogOut size={17} />
          Sign out
        </UnstyledButton>
      </AppShell.Navbar>
      <AppShell.Main className="landing" tabIndex={-1}>
        {!!session.me.awaitingTotp?.length && (
          <Alert color="yellow" mb="md">
            One of your clinics requires two-step sign-in, and stays closed to you until you{' '}
            <TextLink href="/profile">set it up</TextLink>.
          </Alert>
        )}
        <RequiredProviders />
        <Guard key={location}>
          <Suspense fallback={<Loading />}>
            <Switch>
              {screens.map(({ path, view: View }) => (
                <Route key={path} path={path}>
                  <View />
                </Route>
              ))}
              <Route>
                <Page name="Not available">
                  <Empty
                    icon={Lock}
                    title="There is nothing here for you"
                    hint="The address may be wrong, or it may need a permission that your administrator can give you."
                  />
                </Page>
              </Route>
            </Switch>
          </Suspense>
        </Guard>
      </AppShell.Main>
    </AppShell>
  );
}

/** A screen that fails, as when an upgrade has replaced its script, leaves the rest of the console working. */
class Guard extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Empty
        icon={CloudAlert}
        title="This screen could not be shown"
        hint="BeatBox may have been upgraded since you opened it."
      >
        <Button onClick={() => location.reload()}>Reload</Button>
      </Empty>
    );
  }
}
