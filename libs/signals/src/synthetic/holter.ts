import type { Beat } from '@beatbox/contracts';
import { seededRandom, type Random } from './random';
import { planRhythm, type PlannedBeat, type SyntheticEvent } from './rhythm';
import { addNoise, addWave, conductedWaves, LEAD_VECTORS, VENTRICULAR_WAVES, type LeadName, type Wave } from './waves';
import { wfdbFiles, type SyntheticFile } from './wfdb-files';

export interface SyntheticHolterOptions {
  name?: string;
  seconds: number;
  seed: number;
  heartRate?: number;
  events?: readonly SyntheticEvent[];
  leads?: readonly LeadName[];
  sampleRate?: number;
}

/** A generated Holter recording as WFDB files, with the beats in it (also those that a fault hides). */
export function syntheticHolter(options: SyntheticHolterOptions): { files: SyntheticFile[]; beats: Beat[] } {
  const { name = 'holter', seconds, seed, heartRate = 72, events = [], sampleRate = 250 } = options;
  const leads = options.leads ?? ['II', 'V1', 'V5'];
  const random = seededRandom(seed);
  const beats = planRhythm(seconds, heartRate, events, random);
  const axisDegrees = random.between(35, 65);

  const signals = leads.map((lead, index) => {
    const signal = new Float32Array(Math.round(seconds * sampleRate));
    const phase = random.between(0, 2 * Math.PI);
    for (let i = 0; i < signal.length; i++) signal[i] = 0.05 * Math.sin((1.5 * i) / sampleRate + phase);
    for (const beat of beats) {
      for (const wave of wavesOf(beat, axisDegrees))
        addWave(signal, sampleRate, LEAD_VECTORS[lead], beat.seconds, wave);
    }
    addNoise(signal, 0.007, random);
    for (const event of events) addStretch(signal, sampleRate, index, event, random);
    return signal;
  });

  return {
    files: wfdbFiles(name, sampleRate, leads, signals),
    beats: beats.map((beat) => ({ seconds: beat.seconds, class: beat.class })),
  };
}

function wavesOf(beat: PlannedBeat, axisDegrees: number): readonly Wave[] {
  if (beat.class === 'V') return VENTRICULAR_WAVES;
  const prSeconds = beat.fibrillating ? null : beat.class === 'S' ? 0.12 : 0.16;
  const qtSeconds = 0.4 * Math.sqrt(Math.min(1.3, beat.cycleSeconds));
  return conductedWaves({ prSeconds, qrsSeconds: 0.09, qtSeconds, axisDegrees });
}

function addStretch(signal: Float32Array, rate: number, lead: number, event: SyntheticEvent, random: Random): void {
  if (!('durationSeconds' in event) || ('leads' in event && event.leads?.includes(lead) === false)) return;
  const stretch = signal.subarray(event.seconds * rate, (event.seconds + event.durationSeconds) * rate);
  if (event.kind === 'lead-off') stretch.fill(0);
  if (event.kind === 'noise') addNoise(stretch, event.millivolts ?? 1.5, random);
  if (event.kind === 'ventricular-fibrillation')
    addChaos(stretch, rate, event.millivolts ?? 0.5, event.hertz ?? 5, random);
  if (event.kind === 'fibrillation') {
    let phase = 0;
    for (let i = 0; i < stretch.length; i++) {
      phase += (2 * Math.PI * (6 + 8 * random.normal())) / rate;
      stretch[i] += 0.035 * Math.sin(phase);
    }
  }
}

/** Ventricular fibrillation: rounded waves whose length and height wander from each to the next. */
function addChaos(stretch: Float32Array, rate: number, millivolts: number, hertz: number, random: Random): void {
  let height = millivolts;
  for (let from = 0, sign = 1; from < stretch.length; sign = -sign) {
    const length = rate / (2 * hertz * random.between(0.8, 1.2));
    height = (height + millivolts * random.between(0.4, 1.6)) / 2;
    for (let i = Math.ceil(from); i < Math.min(from + length, stretch.length); i++) {
      stretch[i] += sign * height * Math.sin((Math.PI * (i - from)) / length);
    }
    from += length;
  }
}
