import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { seededRandom, type Random } from '@beatbox/signals';
import { arrestOver, stopHeart } from '../../bench-signals/arrest';
import { labelledRecords, openRecord, openSignal, type Labels, type Span } from '../../bench-signals/records';
import { patientOf } from '../folds';
import { generatedLesson } from './generated';
import { around, chance, excerpt, irregularSpans, pick, secondsOf, type Lesson } from './lesson';
import { pace, remix, sourcesIn } from './remix';
import { resample, vary, type Noise } from './vary';

/** The databases with labelled beats, and how many altered copies are made of each record. */
const COPIES = { mitdb: 3, svdb: 2, qtdb: 1, cpsc2021: 1, nsrdb: 3 };
const COPY_SECONDS = 420;
const COPY_WEIGHT = 0.5;
const [PACED_COPIES, PACED_SECONDS] = [6, 50];
const GENERATED_PATIENTS = 60;

let made: Promise<Lesson[]> | undefined;

/** Every labelled Holter record, with altered copies. They are made once, and shared by the beat models. */
export const holterLessons = (folder: string): Promise<Lesson[]> => (made ??= makeLessons(folder));

async function makeLessons(folder: string): Promise<Lesson[]> {
  const random = seededRandom(1);
  const noises = await readNoises(join(folder, 'nstdb'));
  const lessons: Lesson[] = [];
  for (const [database, copies] of Object.entries(COPIES)) {
    for (const record of await labelledRecords(join(folder, database))) {
      const { lesson } = await readLesson(join(folder, database), record);
      // These labels leave noisy stretches out.
      if (database === 'nsrdb') lesson.unlabelled.push(...gapsOver(lesson, 1.3));
      lessons.push(lesson);
      const sources = sourcesIn(lesson);
      for (let copy = 0; copy < PACED_COPIES; copy++) {
        const paced = pace(lesson, sources, PACED_SECONDS, random);
        if (paced) lessons.push({ ...vary(paced, noises, 0.3, random), weight: COPY_WEIGHT });
      }
      for (let copy = 0; copy < copies; copy++) {
        const part = excerpt(lesson, COPY_SECONDS, random);
        const varied = vary(chance(random, 0.3) ? withPauses(part, random) : part, noises, 1, random);
        const mixed = remix(lesson, sources, COPY_SECONDS, random);
        const altered = mixed ? [varied, vary(mixed, noises, 0.3, random)] : [varied];
        lessons.push(...altered.map((one) => ({ ...one, weight: COPY_WEIGHT })));
      }
    }
  }
  for (const record of await labelledRecords(join(folder, 'vfdb'))) {
    const { lesson, labels } = await readLesson(join(folder, 'vfdb'), record);
    const throughout = labels.tachycardia.map(({ from, to }) => ({
      from: from + 0.5,
      to: to - 0.5,
      class: 'V' as const,
    }));
    lessons.push({ ...lesson, unlabelled: [{ from: 0, to: Infinity }], throughout, weight: COPY_WEIGHT });
  }
  // The tests' generated recordings have lower seeds.
  for (let seed = 1000; seed < 1000 + GENERATED_PATIENTS; seed++) {
    const lesson = await generatedLesson(seed, random);
    const mixed = remix(lesson, sourcesIn(lesson), secondsOf(lesson), random);
    lessons.push(lesson, ...(mixed ? [mixed] : []));
  }
  return lessons;
}

async function readLesson(folder: string, record: string): Promise<{ lesson: Lesson; labels: Labels }> {
  const { recording, labels } = await openRecord(folder, record);
  const leads = await recording.read(0, recording.sampleCount);
  const { sampleRate } = recording;
  const unlabelled = [...labels.flutterWaves];
  const irregular = [...labels.fibrillation, ...irregularSpans(labels.beats)];
  const lesson = {
    patient: patientOf(folder, record),
    leads,
    sampleRate,
    beats: labels.beats,
    unlabelled,
    irregular,
    weight: 1,
  };
  return { lesson, labels };
}

function gapsOver(lesson: Lesson, seconds: number): Span[] {
  const times = [0, ...lesson.beats.map((beat) => beat.seconds), secondsOf(lesson)];
  return times.slice(1).flatMap((to, i) => (to - times[i] > seconds ? [{ from: times[i] + 0.2, to: to - 0.2 }] : []));
}

/** Electrode motion counts twice, since it is the noise that looks most like beats. */
async function readNoises(folder: string): Promise<Noise[]> {
  const noises: Noise[] = [];
  for (const record of ['em', 'em', 'ma', 'bw']) {
    const recording = await openSignal(folder, record);
    for (const lead of await recording.read(0, recording.sampleCount)) {
      const mean = lead.reduce((sum, value) => sum + value, 0) / lead.length;
      const spread = Math.sqrt(lead.reduce((sum, value) => sum + (value - mean) ** 2, 0) / lead.length);
      noises.push({ values: lead.map((value) => (value - mean) / spread), sampleRate: recording.sampleRate });
    }
  }
  return noises;
}

/** Stops the ventricles now and then, so that a P wave or noise in a gap is not learned to be a beat. */
function withPauses(lesson: Lesson, random: Random): Lesson {
  const { beats, sampleRate } = lesson;
  if (beats.some(({ symbol }) => symbol === '/')) return lesson;
  const starts = Array.from({ length: Math.floor(secondsOf(lesson) / 25) - 1 }, (_, i) => 25 * (i + 1));
  const arrests = starts.flatMap((from) => arrestOver(beats, { from, to: from + around(random, 0.3, 8) }) ?? []);
  const block = chance(random, 0.7);
  return {
    ...lesson,
    leads: lesson.leads.map((lead) => stopHeart(lead, sampleRate, beats, arrests, block)),
    beats: beats.filter((_, i) => !arrests.some(({ first, last }) => i > first && i < last)),
  };
}

/** LUDB's resting ECGs add paced patients, of whom the Holter records have two. A few leads are taken at a time. */
export async function restingLessons(folder: string): Promise<Lesson[]> {
  const random = seededRandom(2);
  const ludb = join(folder, 'ludb');
  const files = await readdir(ludb);
  const rows = parse<Record<string, string>>(await readFile(join(ludb, 'ludb.csv')), { columns: true });
  const lessons: Lesson[] = [];
  for (const { ID: record, 'Cardiac pacing': pacing } of rows.filter(({ ID }) => files.includes(`${ID}.hea`))) {
    const recording = await openSignal(ludb, record);
    const all = await recording.read(0, recording.sampleCount);
    const isPaced = /ventricular/i.test(pacing);
    const throughout = [{ from: 0, to: Infinity, class: 'N' as const, symbol: isPaced ? '/' : 'N' }];
    const whole = {
      patient: patientOf(ludb, record),
      sampleRate: recording.sampleRate,
      beats: [],
      unlabelled: [],
      throughout,
    };
    for (let copy = 0; copy < (isPaced ? 12 : 4); copy++) {
      const leads = Array.from({ length: pick(random, [1, 2, 2, 3]) }, () => pick(random, all));
      lessons.push(resample({ ...whole, leads, weight: 1 }, pick(random, [200, 250, 360, 500])));
    }
  }
  return lessons;
}
