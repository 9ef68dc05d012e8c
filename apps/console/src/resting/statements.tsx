import type { Schemas } from '@beatbox/client';
import { Autocomplete, Button, Group, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { refresh } from '../api/queries';
import { allows } from '../procedures/vocabulary';
import { ErrorNote } from '../ui/form';
import { words } from '../ui/format';
import { Aside, Panel, Tag } from '../ui/layout';
import { sendEdits } from './edits';
import type { EcgProps } from './measurements';
import { ECG_NOT_ASSESSED, ECG_STATEMENTS } from './vocabulary.generated';

export function Statements({ report, findings }: EcgProps): ReactNode {
  const { statements = [], cartStatements = [], notAssessed, analysisVersion } = findings;
  const [typed, setTyped] = useState('');
  const { mutate, isPending, error } = useMutation({
    mutationFn: (edit: Schemas['Edit']) => sendEdits(report, edit),
    onSettled: () => void refresh(),
  });
  const editable = allows(report, 'edit-findings');
  const button = (verb: 'accept' | 'remove', text: string): ReactNode => (
    <Button
      size="compact-xs"
      variant="subtle"
      aria-label={`${words(verb)} ${text}`}
      disabled={isPending}
      onClick={() => mutate({ op: `${verb}-statement`, text })}
    >
      {words(verb)}
    </Button>
  );
  return (
    <Panel title={report.preliminary ? 'Preliminary statements' : 'Statements'}>
      {statements.map(({ text, review }) => (
        <Group key={text} gap="xs" wrap="nowrap">
          <Text fw={500} className="typed" mr="auto">
            {text}
          </Text>
          {review ? (
            <Tag tone="green" icon={Check}>
              {words(review)}
            </Tag>
          ) : (
            editable && button('accept', text)
          )}
          {editable && button('remove', text)}
        </Group>
      ))}
      {editable && (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (typed.trim() && !isPending)
              mutate({ op: 'add-statement', text: typed }, { onSuccess: () => setTyped('') });
          }}
        >
          <Group gap="xs" wrap="nowrap">
            <Autocomplete
              flex={1}
              aria-label="New statement"
              placeholder="Choose a statement, or write your own"
              maxLength={200}
              data={ECG_STATEMENTS.filter(({ code }) => !statements.some((one) => one.code === code)).map(
                ({ text }) => text,
              )}
              value={typed}
              onChange={setTyped}
            />
            <Button type="submit" variant="default" disabled={!typed.trim()}>
              Add statement
            </Button>
          </Group>
        </form>
      )}
      <ErrorNote error={error} />
      <Aside>
        {notAssessed
          ? `Not assessed by the analysis (version ${analysisVersion}): ${notAssessed.map((name) => ECG_NOT_ASSESSED[name]).join(', ')}.`
          : 'BeatBox did not interpret this ECG.'}
      </Aside>
      {cartStatements.length > 0 && (
        <div>
          <Aside>The cart's own statements, unconfirmed</Aside>
          <Text className="typed">{cartStatements.join('\n')}</Text>
        </div>
      )}
    </Panel>
  );
}
