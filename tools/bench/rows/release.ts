import { PERMISSIONS } from '@beatbox/access';
import { superuserOf } from '@beatbox/testing';
import { join } from 'node:path';
import { buildRelease, RELEASE_CLI } from '../../upgrade/release';
import { batches, checksOf } from '../data/questions';
import { Site } from '../data/site';
import { ADMIN, DOCTOR, type User } from '../data/tenants';
import type { Figure } from '../figures';
import type { Request } from '../measure';
import { race, type Side } from '../race';
import type { Run } from '../run';

type Work = (site: Site) => Promise<Request[]>;

function worklistOf(user: User): Work {
  return async (site) => [{ url: `${site.stack.url}/v1/procedures?limit=50`, token: (await site.logIn(user)).token }];
}

function accessChecks(side: number): Work {
  return async ({ stack }) => {
    const [url, { token }] = [`${stack.url}/v1/access/check`, await superuserOf(stack)];
    return batches(500, side).map((batch) => {
      // The release would refuse an extension that has been added since.
      const checks = checksOf(batch).map((check) =>
        PERMISSIONS[check.permission].extension ? { ...check, permission: 'view:patient' } : check,
      );
      return { url, token, body: JSON.stringify({ checks }) };
    });
  };
}

const WORK: Record<string, Work> = {
  'Worklist page of the Doctor': worklistOf(DOCTOR),
  'Worklist page of the admin': worklistOf(ADMIN),
  'Access checks, 100 a request': accessChecks(10),
  'Access checks, one a request': accessChecks(1),
};

/** The requests of the rows `worklist` and `access-check`, against the release on the same data. */
export async function release(run: Run): Promise<Figure[]> {
  await buildRelease();
  const today = await run.site();
  await using released = await Site.open(join(run.folder, 'release'), run.options.procedures, RELEASE_CLI);
  const figures: Figure[] = [];
  for (const [work, requestsFor] of Object.entries(WORK)) {
    const side = async (name: string, site: Site): Promise<Side> => ({
      name,
      requests: await requestsFor(site),
      pids: site.pidsOf('gateway', 'nats', 'procedures', 'identity', 'audit', 'postgres'),
      settle: () => site.settle(),
    });
    const result = await race([await side('Today', today), await side('Release', released)], run.options.rounds);
    figures.push({ work: `${work}, against the release`, unit: 'requests/s', target: { atLeast: 0.9 }, ...result });
  }
  return figures;
}
