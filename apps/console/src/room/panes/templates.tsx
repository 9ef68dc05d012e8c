import type { Schemas } from '@beatbox/client';
import { VisuallyHidden } from '@mantine/core';
import { useInViewport } from '@mantine/hooks';
import { type ReactNode, useMemo, useState } from 'react';
import { BEAT_COLOURS } from '../../signal/paper';
import { counted, number, words } from '../../ui/format';
import { Empty, Loaded } from '../../ui/states';
import { useRoom, useTemplates } from '../context';
import { Choice, KeyButton } from '../controls';
import { templateOf } from '../selection';
import { useCommands } from '../shortcuts';
import { type BeatClass, CLASS_NAMES, CLASSES, templateName } from '../vocabulary';
import { keepInView, useWalk } from '../walk';
import { BeatPicture, useBeatTraces, useRowScale } from './beat-picture';
import { Gallery } from './gallery';
import { type Order, reorder } from './template-order';

type Template = Schemas['Template'];

export function Templates(): ReactNode {
  return <Loaded query={useTemplates()}>{(templates) => <Shown templates={templates} />}</Loaded>;
}

function Shown({ templates }: { templates: Template[] }): ReactNode {
  const { selection, keyboard, show, change } = useRoom();
  const [only, setOnly] = useState<BeatClass | 'all'>('all');
  const [openId, setOpenId] = useState<number>();
  const [known, setKnown] = useState<{ templates: Template[]; order: Order }>();
  if (known?.templates !== templates) {
    const ids = templates.map(({ id }) => id);
    setKnown({ templates, order: reorder(known?.order, ids, openId) });
  }
  const items = useMemo(() => {
    const byId = new Map(known?.templates.map((template) => [template.id, template]));
    return (known?.order.ids ?? [])
      .flatMap((id) => byId.get(id) ?? [])
      .filter(({ counts }) => only === 'all' || counts[only] > 0);
  }, [known, only]);

  const walk = useWalk({
    list: only,
    items,
    keyOf: ({ id }) => id,
    visit({ id, examples }) {
      setOpenId(id);
      show(examples[0], { type: 'group', filter: { template: id } });
    },
  });
  const open = templates.find(({ id }) => id === openId);
  const showIntervals = (): void => {
    const filter = { template: open?.id };
    if (open) change({ pane: 'Intervals', filter, selection: { type: 'group', filter } });
  };
  useCommands(keyboard, { step: (by) => walk.step(by), intervals: showIntervals });
  const scale = useRowScale();

  const having = (name: BeatClass): number => templates.filter(({ counts }) => counts[name] > 0).length;
  const classes = [
    { value: 'all' as const, label: `All templates (${templates.length})` },
    ...CLASSES.map((value) => ({ value, label: `${CLASS_NAMES[value]} (${having(value)})` })),
  ];
  return (
    <div className="room-columns" data-of="templates">
      <section className="room-column" aria-label="Templates">
        <div className="room-row">
          <Choice label="Class of template" w={170} data={classes} value={only} onChange={setOnly} />
          {open && <KeyButton label="Its intervals" command="intervals" onClick={showIntervals} />}
        </div>
        <div className="room-scroll cards">
          {items.map((template, index) => (
            <Card
              key={template.id}
              template={template}
              scale={scale}
              isFirst={index === 0}
              isOpen={template.id === openId}
              isSelected={template.id === templateOf(selection)}
              isNew={!!known?.order.fresh.includes(template.id)}
              onClick={() => walk.choose(template)}
            />
          ))}
        </div>
      </section>
      {open ? (
        <Gallery filter={{ template: open.id }} />
      ) : (
        <Empty
          title="Choose a template"
          hint="J and K go through them. N, S, V and Q relabel one, X splits it and D removes it."
        />
      )}
    </div>
  );
}

interface CardProps {
  template: Template;
  scale: number;
  isFirst: boolean;
  isOpen: boolean;
  isSelected: boolean;
  isNew: boolean;
  onClick: () => void;
}

function Card({ template, scale, isFirst, isOpen, isSelected, isNew, onClick }: CardProps): ReactNode {
  const { id, beats, counts, paced, examples } = template;
  const { ref, inViewport } = useInViewport<HTMLSpanElement>();
  const traces = useBeatTraces(examples, inViewport);
  const others = CLASSES.filter((name) => name !== template.class && counts[name] > 0).map(
    (name) => `${number(counts[name])} ${name}`,
  );
  const notes = [
    ...(isNew ? ['New'] : []),
    ...others,
    ...(paced > 0 ? [paced === beats ? 'Paced' : `${number(paced)} paced`] : []),
  ];
  return (
    <button
      ref={isOpen || isNew ? keepInView : undefined}
      type="button"
      className="card"
      tabIndex={isFirst || isOpen ? 0 : -1}

      aria-pressed={isSelected}
      aria-current={isOpen}
      data-new={isNew || undefined}
      aria-busy={traces.isLoading}
      onClick={onClick}
    >
      <VisuallyHidden>
        {[words(templateName(id)), CLASS_NAMES[template.class], counted(beats, 'beat'), ...notes].join(', ')}
      </VisuallyHidden>
      <span ref={ref} className="card-line" aria-hidden>
        <b data-class={template.class}>{template.class}</b>
        <strong>{number(beats)}</strong>
        <span>{id === 0 ? 'Added' : `#${id}`}</span>
      </span>
      <BeatPicture
        traces={traces.data}
        microvoltsPerLead={scale}
        colour={template.class === 'N' ? '#17242b' : BEAT_COLOURS[template.class]}
      />
      <span className="card-note" aria-hidden>
        {traces.isError ? 'Could not be drawn' : notes.join(' · ')}
      </span>
    </button>
  );
}
