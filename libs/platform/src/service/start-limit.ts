import { SetupError } from '../config/settings';

const START_LIMIT_MS = 120_000;

/** Runs a step of the start that may rightly take any time, such as a migration. */
export type Untimed = (step: () => Promise<void>) => Promise<void>;

/** A start that hangs in an outage would otherwise neither serve nor make way for another. */
export function withinStartLimit<T>(start: (untimed: Untimed) => Promise<T>): Promise<T> {
  const late = Promise.withResolvers<never>();
  const arm = (): NodeJS.Timeout =>
    setTimeout(
      () => late.reject(new SetupError(`The start did not finish in ${START_LIMIT_MS / 1000} s.`)),
      START_LIMIT_MS,
    );
  let timer = arm();
  const untimed: Untimed = (step) => {
    clearTimeout(timer);
    return step().finally(() => (timer = arm()));
  };
  return Promise.race([start(untimed), late.promise]).finally(() => clearTimeout(timer));
}
