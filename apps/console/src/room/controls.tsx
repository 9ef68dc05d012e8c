import { ActionIcon, Select, type SelectProps, VisuallyHidden } from '@mantine/core';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRoom } from './context';
import { keyLabel } from './shortcut-sheet';
import { type CommandName, SHORTCUTS } from './shortcuts';

interface ButtonProps {
  label: string;
  /** Its key is shown with it. */
  command?: CommandName;
  disabled?: boolean;
  onClick: () => void;
}

const keyOf = (command?: CommandName): string | undefined => command && keyLabel(SHORTCUTS[command].keys[0]);

export function IconButton({
  icon: Icon,
  label,
  command,
  size = 30,
  ...props
}: ButtonProps & { icon: LucideIcon; size?: number }): ReactNode {
  return (
    <ActionIcon
      variant="default"
      size={size}
      aria-label={label}
      title={command ? `${label} (${keyOf(command)})` : label}
      {...props}
    >
      <Icon size={16} />
    </ActionIcon>
  );
}

/** With `isBare`, the key stands for the label, as V does for ventricular. */
export function KeyButton({ label, command, isBare, ...props }: ButtonProps & { isBare?: boolean }): ReactNode {
  const key = keyOf(command);
  return (
    <button
      type="button"
      className="key-button"
      aria-keyshortcuts={key}
      title={label}
      data-class={isBare ? key : undefined}
      {...props}
    >
      {isBare ? <VisuallyHidden>{label}</VisuallyHidden> : label}
    </button>
  );
}

interface ChoiceProps<Value> extends Pick<SelectProps, 'w' | 'placeholder'> {
  label: string;
  data: { value: Value; label: string }[];
  value: Value | undefined;
  onChange: (value: Value) => void;
}

/** A select that hands the keyboard back once something is chosen. */
export function Choice<Value extends string>({ label, value, onChange, ...props }: ChoiceProps<Value>): ReactNode {
  const { takeFocus } = useRoom();
  return (
    <Select
      aria-label={label}
      size="xs"
      allowDeselect={false}
      withCheckIcon={false}
      limit={Infinity}
      value={value ?? null}
      onChange={(chosen) => onChange(chosen as Value)}
      onOptionSubmit={takeFocus}
      {...props}
    />
  );
}
