import type { Beat } from '@beatbox/contracts';
import type { Random } from './random';

interface Stretch {
  seconds: number;
  durationSeconds: number;
}

/** Something to plant in a generated Holter recording. Pauses and ectopics follow the first beat from `seconds` on. */
export type SyntheticEvent =
  | ({ kind: 'pause' } & Stretch)
  | { kind: 'ventricular' | 'supraventricular'; seconds: number; beats?: number; heartRate?: number }
  | ({ kind: 'rate'; heartRate: number } & Stretch)
  | ({ kind: 'fibrillation'; heartRate?: number } & Stretch)
  | ({ kind: 'ventricular-fibrillation'; millivolts?: number; hertz?: number } & Stretch)
  | ({ kind: 'lead-off'; leads?: number[] } & Stretch)
  | ({ kind: 'noise'; leads?: number[]; millivolts?: number } & Stretch);

export interface PlannedBeat extends Beat {
  /** The underlying cycle length, which sets the QT interval. */
  cycleSeconds: number;
  fibrillating: boolean;
}

const covers = (stretch: Stretch, at: number): boolean =>
  at >= stretch.seconds && at < stretch.seconds + stretch.durationSeconds;

export function planRhythm(
  seconds: number,
  heartRate: number,
  events: readonly SyntheticEvent[],
  random: Random,
): PlannedBeat[] {
  const rates = events.filter((event) => event.kind === 'rate');
  const fibrillations = events.filter((event) => event.kind === 'fibrillation');
  const waiting = events
    .filter(({ kind }) => kind === 'pause' || kind === 'ventricular' || kind === 'supraventricular')
    .sort((a, b) => b.seconds - a.seconds);
  const phase = random.between(0, 2 * Math.PI);
  const beats: PlannedBeat[] = [];
  let cycleSeconds = 60 / heartRate;
  let at = random.between(0.4, 0.7);

  while (at < seconds - 0.3) {
    const fibrillation = fibrillations.find((event) => covers(event, at));
    const drift = 1 + 0.04 * Math.sin(at / 47 + phase) + 0.03 * Math.sin(at / 610 + 2 * phase);
    const rate = rates.find((event) => covers(event, at))?.heartRate ?? heartRate * drift;
    // A sinus node changes pace over several beats; a sudden jump would be an ectopic rhythm.
    cycleSeconds *= Math.max(0.93, Math.min(1.07, 60 / rate / cycleSeconds));
    const common = { cycleSeconds, fibrillating: fibrillation !== undefined };
    beats.push({ ...common, seconds: at, class: 'N' });

    const event = (waiting.at(-1)?.seconds ?? Infinity) <= at ? waiting.pop() : undefined;
    if (event?.kind === 'pause') {
      at += event.durationSeconds;
    } else if (event?.kind === 'ventricular' || event?.kind === 'supraventricular') {
      const ventricular = event.kind === 'ventricular';
      for (let i = 0; i < (event.beats ?? 1); i++) {
        at += i === 0 ? 0.62 * cycleSeconds : 60 / (event.heartRate ?? 150);
        beats.push({ ...common, seconds: at, class: ventricular ? 'V' : 'S' });
      }
      at += (ventricular ? 1.38 : 1.1) * cycleSeconds;
    } else if (fibrillation) {
      at += (60 / (fibrillation.heartRate ?? 95)) * random.between(0.62, 1.38);
    } else {
      at += cycleSeconds * (1 + 0.02 * Math.sin(1.5 * at + phase) + 0.008 * random.normal());
    }
  }
  const arrests = events.filter((event) => event.kind === 'ventricular-fibrillation');
  return beats.filter((beat) => beat.seconds < seconds - 0.3 && !arrests.some((event) => covers(event, beat.seconds)));
}
