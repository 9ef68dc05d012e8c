import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { withinStartLimit } from './start-limit';

const MINUTE = 60_000;
const pass = (minutes: number) => new Promise<void>((resolve) => setTimeout(resolve, minutes * MINUTE));

describe('the limit on a start', () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  const outcomeOf = async (start: Parameters<typeof withinStartLimit>[0]) => {
    const outcome = withinStartLimit(start).catch((error: Error) => error.message);
    await jest.advanceTimersByTimeAsync(90 * MINUTE);
    return outcome;
  };

  it('ends one that hangs', async () => {
    expect(await outcomeOf(() => pass(3))).toBe('The start did not finish in 120 s.');
  });

  it('lets a migration take an hour', async () => {
    expect(await outcomeOf((untimed) => untimed(() => pass(60)).then(() => 'ready'))).toBe('ready');
  });

  it('ends one that hangs after its migration', async () => {
    expect(await outcomeOf((untimed) => untimed(() => pass(60)).then(() => pass(3)))).toMatch('did not finish');
  });
});
