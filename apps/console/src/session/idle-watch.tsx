import { Button, Group, Modal, Text } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { counted } from '../ui/format';
import { IDLE_LIMIT_MS, IDLE_NOTICE, idleMs, markActive, signOut } from './login';

const WARNING_SECONDS = 60;
const ACTIVITY = ['pointerdown', 'keydown', 'wheel'];

export function IdleWatch(): ReactNode {
  const [secondsLeft, setSecondsLeft] = useState<number>();
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ACTIVITY)
      addEventListener(type, markActive, { capture: true, passive: true, signal: listening.signal });
    const timer = setInterval(() => {
      const left = Math.ceil((IDLE_LIMIT_MS - idleMs()) / 1000);
      if (left <= 0) void signOut(IDLE_NOTICE);
      setSecondsLeft(left <= WARNING_SECONDS ? left : undefined);
    }, 1000);
    return () => {
      listening.abort();
      clearInterval(timer);
    };
  }, []);
  return (
    <Modal opened={secondsLeft !== undefined} onClose={markActive} title="Are you still there?" zIndex={1000}>
      <Text>
        To protect patients' records, you will be signed out in {counted(secondsLeft ?? WARNING_SECONDS, 'second')}.
      </Text>
      <Group justify="flex-end" mt="md">
        <Button onClick={markActive}>Stay signed in</Button>
      </Group>
    </Modal>
  );
}
