import type { HolterEvent, HolterRhythm } from '@beatbox/contracts';
import type { RhythmStretch } from '../annotations';
import { CLASS_CODES, type Stretch } from '../beat-series';
import { indexesWhere } from '../counted';
import { CRITERIA } from '../criteria';
import { firstAtOrAfter } from '../numbers';
import { BEATLESS, HALF_TICK, indexesWithin, joined, only, tidyStretches, UNREADABLE, without } from '../stretches';
import type { Study } from '../study';
import { relabelled } from './beat-edits';

type Choice = Exclude<HolterRhythm, 'silence'>;

/** A hand can't mark a stretch's edges exactly, and what it misses by this little is taken as meant. */
const SLIVER_SECONDS = 2;

export function withRhythm(study: Study, span: Stretch, rhythm: Choice): Study {
  const { durationSeconds } = study.basis;
  const isBeatless = rhythm !== 'sinus' && BEATLESS.includes(rhythm);
  const marked = isBeatless ? withSlivers(study, span) : span;
  // Fibrillation goes on under artefact, so that a moment of noise doesn't make two episodes of one.
  const isCleared = (stretch: RhythmStretch): boolean => rhythm !== 'artefact' || BEATLESS.includes(stretch.rhythm);
  const stretches = [
    ...study.stretches.flatMap((stretch) => (isCleared(stretch) ? without([stretch], [marked]) : [stretch])),
    ...(rhythm === 'sinus' ? [] : [{ ...marked, rhythm }]),
    ...(isBeatless ? [] : stillEmpty(study, span)),
  ];
  const isWhole = span.from <= SLIVER_SECONDS && span.to >= durationSeconds - SLIVER_SECONDS;
  const result = {
    ...study,
    stretches: tidyStretches(stretches, durationSeconds),
    rhythmsReplaced: study.rhythmsReplaced || isWhole,
  };
  if (rhythm !== 'atrial-fibrillation' && rhythm !== 'atrial-flutter') return result;
  // No beat is early where none is on time.
  const [first, end] = indexesWithin(study.beats.seconds, span);
  const early = indexesWhere(end, (i) => i >= first && study.beats.classes[i] === CLASS_CODES.S);
  return relabelled(result, early, { class: 'N' });
}

function withSlivers({ stretches }: Study, span: Stretch): Stretch {
  let { from, to } = span;
  for (const other of only(stretches, ['silence', 'ventricular-fibrillation'])) {
    if (other.to <= span.from || other.from >= span.to) continue;
    if (span.from - other.from < SLIVER_SECONDS) from = Math.min(from, other.from);
    if (other.to - span.to < SLIVER_SECONDS) to = Math.max(to, other.to);
  }
  return { from, to };
}

/**
 * Calling a stretch sinus or fibrillation can't conjure beats that were never found. Where a pause would open up, the
 * signal stays unreadable, and a silence undecided: only `asystole` says that the heart stopped.
 */
function stillEmpty({ beats: { seconds }, stretches, basis }: Study, span: Stretch): RhythmStretch[] {
  const gaps: Stretch[] = [];
  const end = Math.min(seconds.length, firstAtOrAfter(seconds, span.to));
  for (let i = firstAtOrAfter(seconds, span.from); i <= end; i++) {
    const [from, to] = [seconds[i - 1] ?? 0, seconds[i] ?? basis.durationSeconds];
    if (to - from > CRITERIA.pauseSeconds - HALF_TICK) gaps.push({ from, to });
  }
  const followed = without([{ from: 0, to: basis.durationSeconds }], joined(gaps));
  return without(only(stretches, [...UNREADABLE, 'ventricular-fibrillation']), followed)
    .map(({ from, to, rhythm }): RhythmStretch => ({
      from: Math.max(from, span.from),
      to: Math.min(to, span.to),
      rhythm: rhythm === 'silence' ? rhythm : 'artefact',
    }))
    .filter(({ from, to }) => from < to);
}

/** Changes what the event was derived from, so that the totals lose it too. */
export function withoutEvent(study: Study, event: HolterEvent & { endSeconds: number }): Study {
  const span = { from: event.seconds, to: event.endSeconds };
  switch (event.kind) {
    case 'atrial-fibrillation':
    case 'atrial-flutter':
    case 'av-block':
      return { ...study, stretches: study.stretches.filter((s) => s.rhythm !== event.kind || s.from !== span.from) };
    case 'ventricular-fibrillation':
      return withRhythm(study, span, 'sinus');
    case 'asystole':
    case 'asystole-or-lead-off':
    case 'pause':
    case 'bradycardia':
    case 'tachycardia':
      return withRhythm(study, span, 'artefact');
    default: {
      const { seconds, classes } = study.beats;
      const code = event.kind.includes('supraventricular') ? CLASS_CODES.S : CLASS_CODES.V;
      const [first, end] = indexesWithin(seconds, { ...span, from: span.from - 2 * HALF_TICK });
      return relabelled(
        study,
        indexesWhere(end, (i) => i >= first && classes[i] === code),
        { class: 'N' },
      );
    }
  }
}
