import { join } from 'node:path';
import { buildRelease, RELEASE_CLI } from '../../upgrade/release';
import { Changes } from '../changes';
import { Site } from '../data/site';
import { ADMIN, DOCTOR, type User } from '../data/tenants';
import type { Figure } from '../figures';
import type { CpuMeter } from '../processes';
import { race, type Side } from '../race';
import type { Run } from '../run';

type Sites = [today: Site, released: Site];

function inCpu(work: string, [today, released]: CpuMeter[], atMost: number): Figure {
  return {
    work: `${work}, against the release`,
    unit: 'ms of CPU',
    measured: today.msWithoutClient,
    against: released.msWithoutClient,
    target: { atMost },
    notes: [`Today: ${today.toString()}`, `Release: ${released.toString()}`],
  };
}

async function pagesOf(user: User, sites: Sites, rounds: number): Promise<CpuMeter[]> {
  const side = async (name: string, site: Site): Promise<Side> => ({
    name,
    requests: [{ url: `${site.stack.url}/v1/procedures?limit=50`, token: (await site.logIn(user)).token }],
    pids: site.pidsOf('gateway', 'nats', 'procedures', 'identity', 'audit', 'postgres'),
    settle: () => site.settle(),
  });
  return (await race([await side('Today', sites[0]), await side('Release', sites[1])], rounds)).meters;
}

async function changesOn(sites: Sites, { rate, rounds }: Run['options']): Promise<CpuMeter[]> {
  await using today = await Changes.warmedUp(sites[0], rate);
  await using released = await Changes.warmedUp(sites[1], rate);
  for (let round = 0; round < rounds; round++) for (const side of [today, released]) await side.round();
  return [today.cpu, released.cpu];
}

/** The requests of the rows `worklist` and `events`, against the release on the same data. */
export async function release(run: Run): Promise<Figure[]> {
  await buildRelease();
  const { procedures, rounds } = run.options;
  await using released = await Site.open(join(run.folder, 'release'), procedures, RELEASE_CLI);
  const sites: Sites = [await run.site(), released];
  return [
    inCpu('Worklist page of the Doctor', await pagesOf(DOCTOR, sites, rounds), 0.8),
    inCpu('Worklist page of the admin', await pagesOf(ADMIN, sites, rounds), 0.8),
    inCpu('A change, with its event and consumers', await changesOn(sites, run.options), 0.4),
  ];
}
