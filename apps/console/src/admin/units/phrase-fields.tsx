import type { Schemas } from '@beatbox/client';
import { Button, CloseButton, Fieldset, Group, NativeSelect, Stack, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import { TYPE_NAMES } from '../../procedures/vocabulary';
import { choices, keysOf } from '../../ui/format';

type Phrase = Schemas['ConclusionPhrase'];

const MAX_PHRASES = 100;
const TYPES = [{ value: '', label: 'Any study' }, ...choices(keysOf(TYPE_NAMES), (type) => TYPE_NAMES[type])];

export function PhraseFields({
  phrases,
  onChange,
}: {
  phrases: Phrase[];
  onChange: (phrases: Phrase[]) => void;
}): ReactNode {
  return (
    <Fieldset legend="Conclusion phrases" variant="unstyled">
      <Stack gap="xs" align="flex-start">
        {phrases.map((phrase, index) => (
          <Group key={index} gap="xs" wrap="nowrap" align="flex-start" w="100%">
            <Textarea
              flex={1}
              aria-label={`Phrase ${index + 1}`}
              required
              autosize
              minRows={1}
              maxLength={500}
              value={phrase.text}
              onChange={({ target }) => onChange(phrases.with(index, { ...phrase, text: target.value }))}
            />
            <NativeSelect
              aria-label={`Phrase ${index + 1} is for`}
              data={TYPES}
              value={phrase.type ?? ''}
              onChange={({ target }) =>
                onChange(
                  phrases.with(index, { ...phrase, type: keysOf(TYPE_NAMES).find((type) => type === target.value) }),
                )
              }
            />
            <CloseButton
              mt={4}
              aria-label={`Remove phrase ${index + 1}`}
              onClick={() => onChange(phrases.toSpliced(index, 1))}
            />
          </Group>
        ))}
        <Button
          size="xs"
          variant="default"
          disabled={phrases.length >= MAX_PHRASES}
          onClick={() => onChange([...phrases, { text: '' }])}
        >
          Add a phrase
        </Button>
      </Stack>
    </Fieldset>
  );
}
