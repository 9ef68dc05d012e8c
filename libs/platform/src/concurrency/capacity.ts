import { Problem } from '../errors/problem';

/** Refuses work beyond a limit at once. Queued, it would take memory and be answered too late to be of use. */
export class Capacity {
  private readonly inHand = new Map<string, number>();

  constructor(private readonly limit: number) {}

  /** Each kind of work has the limit to itself, so that a flood of one does not shut out the others. */
  async take<T>(kind: string, work: () => Promise<T>): Promise<T> {
    if ((this.inHand.get(kind) ?? 0) >= this.limit)
      throw new Problem(503, 'overloaded', 'Too many such requests are in hand. Try again shortly.', {
        retryAfterSeconds: 1,
      });
    this.count(kind, 1);
    try {
      return await work();
    } finally {
      this.count(kind, -1);
    }
  }

  private count(kind: string, change: number): void {
    this.inHand.set(kind, (this.inHand.get(kind) ?? 0) + change);
  }
}
