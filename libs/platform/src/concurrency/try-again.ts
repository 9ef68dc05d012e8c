import { setTimeout as sleep } from 'node:timers/promises';

const PAUSES_MS = [50, 250, 500];

/** Gives an attempt that is safe to repeat a few more chances, after an error that may soon pass. */
export async function tryAgain<T>(attempt: () => Promise<T>, mayPass: (error: unknown) => boolean): Promise<T> {
  for (const pauseMs of PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    await sleep(pauseMs);
  }
  return attempt();
}
