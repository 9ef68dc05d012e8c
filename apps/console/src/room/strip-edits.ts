import { api } from '../api/client';
import type { Intent } from './edit-queue';
import { kindName, type StripChoice } from './vocabulary';

export const LONGEST_CAPTION = 120;

export const isSameStrip = (one: StripChoice, other: StripChoice): boolean =>
  one.kind === other.kind && one.seconds === other.seconds;

/** The API takes the whole list, so a change is made to the list as it is by then, and undoes nobody else's. */
function changeStrips(id: string, what: string, change: (strips: StripChoice[]) => StripChoice[]): Intent {
  return {
    what,
    async edit() {
      const { items } = await api.get('/procedures/{id}/strips', { path: { id } });
      // A symptom's strip has the symptom's own words for a caption, which may be longer than a typed one.
      const strips = items.map(({ kind, seconds, caption }) => ({
        kind,
        seconds,
        caption: caption && caption.length <= LONGEST_CAPTION ? caption : undefined,
      }));
      const changed = change(strips);
      return JSON.stringify(changed) === JSON.stringify(strips) ? undefined : { op: 'set-strips', strips: changed };
    },
  };
}

export function addStrip(id: string, strip: StripChoice): Intent {
  return changeStrips(id, `Add a strip: ${kindName(strip.kind)}`, (strips) =>
    strips.some((other) => isSameStrip(other, strip)) ? strips : [...strips, strip],
  );
}

export function removeStrip(id: string, strip: StripChoice): Intent {
  return changeStrips(id, `Remove a strip: ${kindName(strip.kind)}`, (strips) =>
    strips.filter((other) => !isSameStrip(other, strip)),
  );
}

export function captionStrip(id: string, strip: StripChoice, caption: string): Intent {
  return changeStrips(id, caption ? `Caption a strip: ${caption}` : "Clear a strip's caption", (strips) =>
    strips.map((other) => (isSameStrip(other, strip) ? { ...other, caption: caption || undefined } : other)),
  );
}

export function moveStrip(id: string, strip: StripChoice, by: number): Intent {
  return changeStrips(id, `Move a strip ${by < 0 ? 'up' : 'down'}: ${kindName(strip.kind)}`, (strips) => {
    const index = strips.findIndex((other) => isSameStrip(other, strip));
    return index < 0 ? strips : strips.toSpliced(index, 1).toSpliced(Math.max(0, index + by), 0, strips[index]);
  });
}
