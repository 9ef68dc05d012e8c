/** A sentence without its full stop, or nothing where there is nothing to say. */
export type Sentence = string | false | undefined | null;

export const figure = (value: number, maximumFractionDigits = 0): string =>
  value.toLocaleString('en-AU', { maximumFractionDigits });

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Something that was found is never 0%. */
export const percent = (value: number): string => (value > 0 && value < 0.1 ? 'under 0.1%' : `${figure(value, 1)}%`);

export function duration(seconds: number): string {
  if (seconds < 120) return `${figure(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${figure(minutes / 60, 1)} h`;
}

export const listed = (parts: readonly Sentence[]): string => parts.filter(Boolean).join(', ');
