import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { number, words } from '../../ui/format';
import { Aside } from '../../ui/layout';
import { Empty, Loaded } from '../../ui/states';
import { useRoom, useStudy, useTemplates } from '../context';
import { Choice, KeyButton } from '../controls';
import { useCommands } from '../shortcuts';
import { CLASS_NAMES, CLASSES, type Filter, templateName } from '../vocabulary';
import { Gallery } from './gallery';
import { Histogram, Poincare } from './interval-charts';

const RANGES = [
  { name: 'Interval', unit: 'ms', bounds: ['minIntervalMs', 'maxIntervalMs'], least: 0, most: 99_999 },
  { name: 'Next', unit: 'ms', bounds: ['minNextIntervalMs', 'maxNextIntervalMs'], least: 0, most: 99_999 },
  { name: 'Early', unit: '%', bounds: ['minPrematurity', 'maxPrematurity'], least: -1000, most: 100 },
] as const;

export function Intervals(): ReactNode {
  const { filter, change, keyboard } = useRoom();
  const { data: templates = [] } = useTemplates();
  const { class: label, template, minPrematurity, maxPrematurity } = filter;
  const query = useStudy('/procedures/{id}/intervals', { class: label, template, minPrematurity, maxPrematurity });
  const isEmpty = Object.keys(filter).length === 0;

  function narrow(by: Filter): void {
    const next: Filter = Object.fromEntries(
      Object.entries({ ...filter, ...by }).filter(([, value]) => value !== undefined),
    );
    change({ filter: next, selection: Object.keys(next).length > 0 ? { type: 'group', filter: next } : undefined });
  }
  useCommands(keyboard, { step: () => narrow({}), intervals: () => document.getElementById('minIntervalMs')?.focus() });

  const scopes = [
    { value: 'all', label: 'All beats' },
    ...CLASSES.map((value) => ({ value, label: CLASS_NAMES[value] })),
    ...templates.map(({ id, beats, class: name }) => ({
      value: String(id),
      label: `${words(templateName(id))}: ${number(beats)} ${name}`,
    })),
  ];
  return (
    <div className="room-column">
      <div className="room-row">
        <Choice
          label="Beats plotted"
          w={152}
          data={scopes}
          value={String(template ?? label ?? 'all')}
          onChange={(scope) =>
            narrow({
              class: CLASSES.find((name) => name === scope),
              template: /\d/.test(scope) ? Number(scope) : undefined,
            })
          }
        />
        {RANGES.map(({ name, unit, bounds, least, most }) => (
          <div key={name} className="room-range">
            <Aside>{name}</Aside>
            {bounds.map((bound, index) => (
              <Bound
                key={bound}
                id={bound}
                label={`${name}, ${index ? 'under' : 'from'} (${unit})`}
                placeholder={index ? unit : 'from'}
                value={filter[bound]}
                onChange={(value) => narrow({ [bound]: value && Math.min(most, Math.max(least, value)) })}
              />
            ))}
          </div>
        ))}
        <KeyButton label="Select" disabled={isEmpty} onClick={() => narrow({})} />
        <KeyButton label="Clear" disabled={isEmpty} onClick={() => change({ filter: {}, selection: undefined })} />
      </div>
      <Loaded query={query}>
        {(intervals) => (
          <div className="room-columns" data-of="intervals" aria-busy={query.isPlaceholderData}>
            <Histogram intervals={intervals} bounds={filter} onSelect={narrow} />
            <Poincare intervals={intervals} bounds={filter} onSelect={narrow} />
            {isEmpty ? (
              <Empty title="Drag across a chart" hint="Or press I and type a range. Its beats become a group." />
            ) : (
              <Gallery filter={filter} />
            )}
          </div>
        )}
      </Loaded>
    </div>
  );
}

interface BoundProps {
  id: string;
  label: string;
  placeholder: string;
  value?: number;
  onChange: (value?: number) => void;
}

function Bound({ label, value, onChange, ...props }: BoundProps): ReactNode {
  const { takeFocus } = useRoom();
  const [typed, setTyped] = useState<string>();
  function commit(): void {
    if (typed !== undefined) onChange(Number.isFinite(parseInt(typed)) ? parseInt(typed) : undefined);
    setTyped(undefined);
  }
  return (
    <TextInput
      {...props}
      aria-label={label}
      size="xs"
      w={50}
      styles={{ input: { paddingInline: 5 } }}
      value={typed ?? value ?? ''}
      onChange={({ target }) => setTyped(target.value.replace(/[^\d-]/g, ''))}
      onBlur={commit}
      onKeyDown={({ key }) => ['Enter', 'Escape'].includes(key) && takeFocus()}
    />
  );
}
