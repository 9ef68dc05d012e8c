import { superuserOf } from '@beatbox/testing';
import { agreement, batches, checksOf } from '../data/questions';
import type { Figure } from '../figures';
import { json } from '../measure';
import { Cerbos } from '../peers/cerbos';
import { race } from '../race';
import type { Run } from '../run';

const BATCHES = 500;

/** The Superuser asks about other users, 500 in turn, so the gateway leases each one's holdings again every five seconds. */
export async function accessCheck(run: Run): Promise<Figure[]> {
  const site = await run.site();
  const { token } = await superuserOf(site.stack);
  await using cerbos = await Cerbos.start(run.folder);
  const figures: Figure[] = [];
  for (const side of [10, 1]) {
    const asked = batches(BATCHES, side);
    const url = `${site.stack.url}/v1/access/check`;
    const requests = asked.map((batch) => ({ url, token, body: JSON.stringify({ checks: checksOf(batch) }) }));

    const [ours, theirs]: boolean[][] = [[], []];
    for (const [index, batch] of asked.entries()) {
      const { results } = await json<{ results: { allowed: boolean }[] }>(requests[index]);
      ours.push(...results.map(({ allowed }) => allowed));
      theirs.push(...(await cerbos.answers(batch)));
    }
    const agreed = agreement(ours, theirs);

    const {
      measured,
      against,
      notes = [],
    } = await race(
      [
        { name: 'BeatBox', requests, pids: site.pidsOf('gateway', 'nats', 'identity', 'postgres') },
        { name: 'Cerbos', requests: asked.map((batch) => cerbos.requestFor(batch)), pids: { cerbos: cerbos.pids } },
      ],
      run.options.rounds,
    );
    figures.push({
      work: `Access checks, ${side ** 2} a request, against Cerbos`,
      unit: 'decisions/s',
      measured: measured * side ** 2,
      against: against * side ** 2,
      target: { atLeast: 2 },
      notes: [agreed, ...notes],
    });
  }
  return figures;
}
