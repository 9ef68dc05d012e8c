import { SHAPE_SIZE } from '../annotations';
import { clamp } from '../numbers';
import type { Likeness } from './likeness';
import { distanceBetween, type Portrait } from './portrait';
import type { Kind, Shapes } from './shapes';

interface Template {
  id: number;
  portrait: Portrait;
  stroke: number;
  /** The beats that the portrait was made from. */
  size: number;
}

/** Of each origin. A technician has to look through them all. */
const MOST_TEMPLATES = 30;
/** Shapes this close share a template. The limit widens as the templates are used up, and is wide for a rare shape. */
const NEAR = 0.05;
const FAR = 0.3;
const FEWEST_BEATS = 4;
/** The size in a sketch of the patient's normal complex, which leaves room for one three times as tall. */
const NORMAL_SIZE = 40;

/** Numbers the shapes of a whole recording, as its blocks come. Conducted, ventricular and paced ones never mix. */
export class Templates {
  private readonly byOrigin = new Map<string, Template[]>();
  private count = 0;

  idOf({ portrait, stroke, members }: Kind, origin: string): number {
    const templates = this.byOrigin.get(origin) ?? [];
    this.byOrigin.set(origin, templates);
    let nearest: Template | undefined;
    let least = Infinity;
    for (const template of templates) {
      const shift = Math.round(stroke - template.stroke);
      for (const by of [shift - 1, shift, shift + 1]) {
        const distance = distanceBetween(portrait, template.portrait, by);
        if (distance < least) [nearest, least] = [template, distance];
      }
    }
    const used = templates.length / MOST_TEMPLATES;
    const limit = members.length < FEWEST_BEATS ? FAR + 4 * used : NEAR + FAR * used ** 2;
    if (!nearest || (least > limit && used < 1)) {
      templates.push({ id: this.count, portrait, stroke, size: members.length });
      return this.count++;
    }
    // A template that began with a stray beat takes the portrait of the first family that joins it.
    if (nearest.size < FEWEST_BEATS && members.length > nearest.size) {
      Object.assign(nearest, { portrait, stroke, size: members.length });
    }
    return nearest.id;
  }
}

/** Sketches each beat in up to three leads: the slowest cosines of its QRS, and the tilt of its T wave. */
export function sketchShapes({ qrs, tWaves }: Shapes, { standardOf }: Likeness): Int8Array {
  const { leads, length, count, values } = qrs;
  const sketches = new Int8Array(count * SHAPE_SIZE);
  const used = Math.min(3, leads);
  const each = SHAPE_SIZE / used;
  const cosines = new Float32Array((each - 1) * length).map(
    (_, at) =>
      Math.cos((Math.PI * (Math.floor(at / length) + 1) * ((at % length) + 0.5)) / length) * Math.sqrt(2 / length),
  );
  const scale = (NORMAL_SIZE * Math.sqrt(leads)) / Math.hypot(...standardOf[0].qrs);
  for (let beat = 0; beat < count; beat++) {
    for (let place = 0; place < used; place++) {
      const row = beat * leads + Math.floor((place * leads) / used);
      const to = beat * SHAPE_SIZE + place * each;
      for (let k = 0; k < each - 1; k++) {
        let sum = 0;
        for (let i = 0; i < length; i++) sum += values[row * length + i] * cosines[k * length + i];
        sketches[to + k] = clamp(scale * sum, -127, 127);
      }
      const tilt = tWaves.values[(row + 1) * tWaves.length - 3] - tWaves.values[row * tWaves.length];
      sketches[to + each - 1] = clamp(2 * scale * tilt, -127, 127);
    }
  }
  return sketches;
}
