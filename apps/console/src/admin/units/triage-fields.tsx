import type { Schemas } from '@beatbox/client';
import { Fieldset, NumberInput, type NumberInputProps, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { keysOf } from '../../ui/format';

type Thresholds = Schemas['TriageThresholds'];

const FIELDS: Record<keyof Thresholds, NumberInputProps & { usual: number }> = {
  criticalPauseSeconds: { label: 'Critical: pause of', suffix: ' s', min: 3, max: 30, decimalScale: 1, usual: 6 },
  ventricularTachycardiaSeconds: { label: 'Critical: VT of', suffix: ' s', min: 5, max: 60, usual: 30 },
  longPauseSeconds: { label: 'Notable: pause over', suffix: ' s', min: 2, max: 10, decimalScale: 1, usual: 3 },
  supraventricularTachycardiaSeconds: { label: 'Notable: SVT of', suffix: ' s', min: 5, max: 600, usual: 30 },
  ventricularBurdenPercent: {
    label: 'Notable: V burden over',
    suffix: '%',
    min: 1,
    max: 50,
    decimalScale: 1,
    usual: 10,
  },
  atrialFibrillationSeconds: { label: 'Notable: AF over', suffix: ' s', min: 0, max: 86_400, usual: 0 },
};

export const USUAL_THRESHOLDS = Object.fromEntries(
  keysOf(FIELDS).map((name) => [name, FIELDS[name].usual]),
) as Thresholds;

export const describeThresholds = (thresholds: Thresholds): string =>
  keysOf(FIELDS)
    .map((name) => `${FIELDS[name].label as string} ${thresholds[name]}${FIELDS[name].suffix}`)
    .join('\n');

export function TriageFields({ field }: { field: (path: string) => NumberInputProps }): ReactNode {
  return (
    <Fieldset legend="Holter triage">
      <SimpleGrid cols={{ base: 2, sm: 3 }} spacing="xs">
        {keysOf(FIELDS).map((name) => {
          const { usual: _, ...input } = FIELDS[name];
          return (
            <NumberInput
              key={name}
              required
              hideControls
              decimalScale={0}
              {...input}
              {...field(`triageThresholds.${name}`)}
            />
          );
        })}
      </SimpleGrid>
    </Fieldset>
  );
}
