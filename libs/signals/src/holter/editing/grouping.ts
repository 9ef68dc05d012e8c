import { MAX_TEMPLATE } from '@beatbox/contracts';
import { type BeatColumns, type BeatTraits, SHAPE_SIZE } from '../annotations';
import { CLASS_CODES } from '../beat-series';
import { type CountedBeats, indexesWhere, pick } from '../counted';
import type { Study } from '../study';
import { setAll } from './beat-edits';
import { cluster } from './cluster';
import { prematurities } from './selection';

/** The beats that a person added. */
export const ADDED_TEMPLATE = 0;
/** A reader can look through this many. The rarest shapes beyond them share one template for each label. */
const MOST_FIRST_TEMPLATES = 96;
const PARTS = 4;
const SIZE = SHAPE_SIZE + 4;

/** A beat is in doubt when the classifier gave a tenth of its belief to another class. */
const DOUBT = 25;
/** A class, a paced flag and a doubt. */
const LABELS = 16;

/** Numbers the beats of each shape and label from 1, the commonest first. Those in doubt are set apart, to be looked at. */
export function firstTemplates({ templates, classes, paced }: BeatColumns, traits?: BeatTraits): Uint16Array {
  const keys = new Int32Array(classes.length).map(
    (_, i) =>
      LABELS * templates[i] + 8 * Number(traits ? isInDoubt(traits, i, classes[i]) : 0) + 4 * paced[i] + classes[i],
  );
  const sizes = new Map<number, number>();
  for (const key of keys) sizes.set(key, (sizes.get(key) ?? 0) + 1);
  const ids = new Map<number, number>();
  const rare = new Map<number, number>();
  for (const [key] of [...sizes].sort((a, b) => b[1] - a[1])) {
    const label = key % LABELS;
    if (ids.size >= MOST_FIRST_TEMPLATES && !rare.has(label)) rare.set(label, MOST_FIRST_TEMPLATES + rare.size + 1);
    ids.set(key, rare.get(label) ?? ids.size + 1);
  }
  return new Uint16Array(keys.length).map((_, i) => ids.get(keys[i]) ?? ADDED_TEMPLATE);
}

function isInDoubt({ ventricularScores, supraventricularScores }: BeatTraits, i: number, code: number): boolean {
  if (code === CLASS_CODES.V) return ventricularScores[i] < 255 - DOUBT;
  if (code === CLASS_CODES.S) return supraventricularScores[i] < 255 - DOUBT;
  return code === CLASS_CODES.N && Math.max(ventricularScores[i], supraventricularScores[i]) > DOUBT;
}

/** Gives each part a template of its own. Undefined when the numbers have run out. */
export function withTemplates(study: Study, parts: readonly Int32Array[]): Study | undefined {
  const templates = study.beats.templates.slice();
  let last = ADDED_TEMPLATE;
  for (let i = 0; i < templates.length; i++) if (templates[i] > last) last = templates[i];
  if (last + parts.length > MAX_TEMPLATE) return undefined;
  for (const part of parts) setAll(templates, part, ++last);
  return { ...study, beats: { ...study.beats, templates } };
}

/** Divides counted beats by their shape, their timing and the classifier's doubts. The largest part comes first. */
export function divide({ traits, origins }: Study, beats: CountedBeats, members: Int32Array): Int32Array[] {
  const early = prematurities(beats);
  const describe = (member: number, into: Float32Array, at: number): void => {
    const i = members[member];
    const origin = origins[beats.indexes[i]];
    into[at] = Math.max(-50, early[i] || 0) / 10;
    into[at + 1] = Math.max(-50, early[i + 1] || 0) / 20;
    if (!traits || origin < 0) return void into.fill(0, at + 2, at + SIZE);
    into[at + 2] = Math.sqrt(traits.ventricularScores[origin]) / 2;
    into[at + 3] = Math.sqrt(traits.supraventricularScores[origin]) / 2;
    for (let k = 0; k < SHAPE_SIZE; k++) into[at + 4 + k] = traits.shapes[SHAPE_SIZE * origin + k] / 16;
  };
  const labels = cluster(members.length, SIZE, describe, PARTS);
  return Array.from({ length: PARTS }, (_, part) =>
    pick(
      members,
      indexesWhere(labels.length, (i) => labels[i] === part),
    ),
  )
    .filter((part) => part.length > 0)
    .sort((a, b) => b.length - a.length);
}
