import { Changes, type Round } from '../changes';
import type { Figure } from '../figures';
import { median } from '../measure';
import type { Run } from '../run';

export async function events(run: Run): Promise<Figure[]> {
  const { rate } = run.options;
  await using changes = await Changes.warmedUp(await run.site(), rate);
  const rounds: Round[] = [];
  while (rounds.length < run.options.rounds) rounds.push(await changes.round());
  return [
    {
      work: `From commit to a subscriber's event at ${rate} changes/s, against the write`,
      unit: 'ms at p95',
      measured: median(rounds.map(({ event }) => event)),
      against: median(rounds.map(({ write }) => write)),
      target: { atMost: 2 },
      notes: [changes.cpu.toString(), `${((changes.cpu.msPerRequest * rate) / 1000).toFixed(2)} cores were busy`],
    },
  ];
}
