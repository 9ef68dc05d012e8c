import { Kbd, Text, Title } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { SHEET } from './shortcuts';

const SIGNS: Record<string, string> = { Up: '↑', Down: '↓', Left: '←', Right: '→' };

export const keyLabel = (key: string): string => key.replace(/Arrow(\w+)/, (_, way: string) => SIGNS[way]);

export function ShortcutSheet(): ReactNode {
  return (
    <>
      <div className="shortcut-sheet" tabIndex={0} data-autofocus>
        {Object.entries(SHEET).map(([title, shortcuts]) => (
          <section key={title}>
            <Title order={3} mb={6}>
              {title}
            </Title>
            <dl>
              {Object.entries(shortcuts).map(([name, { keys, does }]) => (
                <Fragment key={name}>
                  <dt>
                    {(name === 'pane' ? ['1 to 8'] : keys.slice(0, 2)).map((key) => (
                      <Kbd key={key} size="xs">
                        {keyLabel(key)}
                      </Kbd>
                    ))}
                  </dt>
                  <dd>{does}</dd>
                </Fragment>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <Text size="xs" c="dimmed">
        Click the trace to select a beat, and Ctrl-click for more. Between beats, N, S, V and Q add one. Drag across the
        trend or a page, or Shift-drag across the trace, to select a stretch. The keys work while the reading room has
        the focus.
      </Text>
    </>
  );
}
