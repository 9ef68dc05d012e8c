import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

/** Asks for a mailed, authenticator or recovery code, as the next step of signing in. */
export function CodeInput(props: TextInputProps): ReactNode {
  return <TextInput required autoFocus autoComplete="one-time-code" maxLength={40} {...props} />;
}
