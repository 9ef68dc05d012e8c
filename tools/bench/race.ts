import type { Figure } from './figures';
import { load, median, type Request } from './measure';
import { CpuMeter } from './processes';

export interface Side {
  name: string;
  requests: Request[];
  pids: Record<string, number[]>;
  /** Waits for the work that the requests left behind. */
  settle?: () => Promise<void>;
}

const SECONDS = 2;
/** The audit trail gathers entries for this long before it stores any. */
const LEAD_IN_SECONDS = 1;

/** Loads the two sides in turn, so that a slow spell of the machine falls on both. Gives median requests a second. */
export async function race(
  sides: [Side, Side],
  rounds: number,
): Promise<Pick<Figure, 'measured' | 'against' | 'notes'> & { meters: CpuMeter[] }> {
  const lanes = sides.map((side) => ({ ...side, cpu: new CpuMeter(side.pids), rates: [] as number[] }));
  for (const { requests, settle } of lanes) await load(requests, SECONDS, LEAD_IN_SECONDS).then(settle);
  for (let round = 0; round < rounds; round++) {
    for (const { requests, settle, cpu, rates } of lanes) {
      const { perSecond } = await cpu.during(() => load(requests, SECONDS, LEAD_IN_SECONDS).finally(settle));
      rates.push(perSecond);
    }
  }
  const [measured, against] = lanes.map(({ rates }) => median(rates));
  const notes = lanes.map(({ name, cpu }) => `${name}: ${cpu.toString()}`);
  return { measured, against, notes, meters: lanes.map(({ cpu }) => cpu) };
}
