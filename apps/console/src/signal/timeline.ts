import { DateTime } from 'luxon';
import type { Calendar } from '../ui/format';

/** Names the moments of a recording: by the lab's clock if its start is known, and otherwise from that start. */
export class Timeline {
  /** In seconds since 1970. */
  readonly start: number;
  readonly timeZone: string;

  constructor(
    private readonly calendar: Calendar,
    private readonly startedAt: string | null,
  ) {
    this.start = startedAt ? Date.parse(startedAt) / 1000 : 0;
    this.timeZone = startedAt ? calendar.place.timeZone : 'UTC';
  }

  clock(seconds: number): string {
    return this.startedAt ? this.calendar.clock((this.start + seconds) * 1000, true) : `${Math.round(seconds)} s`;
  }

  /** Short enough for a list. */
  dayAndClock(seconds: number): string {
    return this.startedAt ? `${this.zoned(seconds).toFormat('d LLL')} ${this.clock(seconds)}` : this.moment(seconds);
  }

  /** The kind of input that takes a moment. */
  get inputType(): string {
    return this.startedAt ? 'datetime-local' : 'number';
  }

  /** A moment as the value of that input. */
  toInput(seconds: number): string {
    return this.startedAt ? this.zoned(seconds).toFormat("yyyy-MM-dd'T'HH:mm:ss") : String(Math.floor(seconds));
  }

  /** NaN for a text that is no moment. Of an hour that the clocks repeat, it is the one nearer to `near`. */
  fromInput(text: string, near: number): number {
    if (!this.startedAt) return parseFloat(text);
    const typed = DateTime.fromISO(text, { zone: this.timeZone });
    if (!typed.isValid) return NaN;
    const moments = typed.getPossibleOffsets().map((moment) => moment.toSeconds() - this.start);
    return moments.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
  }

  zoned(seconds: number): DateTime {
    return DateTime.fromSeconds(this.start + seconds, { zone: this.timeZone, locale: 'en' });
  }

  moment(seconds: number): string {
    return this.startedAt ? this.calendar.exactly((this.start + seconds) * 1000) : `${seconds.toFixed(1)} s`;
  }
}
