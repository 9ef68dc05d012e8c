import { unitIdOf } from '@beatbox/access';
import { deepStrictEqual } from 'node:assert';
import { Site } from '../data/site';
import { ADMIN, DOCTOR, type User } from '../data/tenants';
import type { Figure } from '../figures';
import { json, median, millisecondsOf, percentile, type Request, send } from '../measure';
import type { Run } from '../run';

type Patient = Record<'first' | 'last' | 'mrn' | 'born', string>;
type Path = (patient: Patient) => string;

const TARGETED: Record<string, Path> = {
  'Worklist page': () => '/procedures',
  'Worklist, `needsMyAction`': () => '/procedures?needsMyAction=true',
  'Status counts': () => '/procedures/counts',
  'Patient search by full name': ({ first, last }) => `/patients?q=${last}+${first}`,
  'Patient search by last name': ({ last }) => `/patients?q=${last}`,
  'Patient search by record number': ({ mrn }) => `/patients?q=${mrn}`,
  'Patient search by birth date': ({ born }) => `/patients?q=${born}`,
};

/** These have no target, and get fewer requests. */
const OTHERS: Record<string, Path> = {
  'Worklist by name': () => '/procedures?sort=patient',
  'Worklist of one status': () => '/procedures?status=analysed',

  'Worklist of one week': () => '/procedures?from=2025-03-01&to=2025-03-07',
  'Worklist search by full name': ({ first, last }) => `/procedures?q=${last}+${first}`,
};

const REQUESTS_PER_ROUND = 60;

/** Makes the requests of one user on one stack. Each search is for another of the patients whom they can see. */
async function requestsOf(site: Site, user: User): Promise<(path: Path, index: number) => Request> {
  const { token } = await site.logIn(user);
  const unit = [unitIdOf(user.unitPath)];
  const patients = await site.stack.query<Patient>(
    `select first_name as first, last_name as last, mrn, date_of_birth::text as born from patients.patients
    where unit_path && $1 order by id limit 500`,
    [unit],
  );
  const [counted] = await site.stack.query(
    'select count(*)::integer as total from procedures.procedures where unit_path && $1',
    [unit],
  );
  const url = `${site.stack.url}/v1`;
  const { total } = await json<{ total: number }>({ url: `${url}/procedures/counts`, token });
  deepStrictEqual({ total }, counted);
  return (path, index) => ({ url: url + path(patients[index % patients.length]), token });
}

/** One request at a time, to each stack in turn. The first round warms both, and is not counted. */
export async function growth(run: Run): Promise<Figure[]> {
  const large = await run.site();
  await using small = await Site.open(run.folder, large.procedures / 10);
  const figures: Figure[] = [];
  for (const [who, user] of Object.entries({ Doctor: DOCTOR, admin: ADMIN })) {
    const sides = [await requestsOf(large, user), await requestsOf(small, user)];
    for (const [name, path] of Object.entries({ ...TARGETED, ...OTHERS })) {
      const target = name in TARGETED ? { atMost: 1.5 } : undefined;
      const count = target ? REQUESTS_PER_ROUND : REQUESTS_PER_ROUND / 3;
      const p95s: number[][] = [[], []];
      for (let round = 0; round <= run.options.rounds; round++) {
        const times: number[][] = [[], []];
        for (let index = round * count; index < (round + 1) * count; index++) {
          for (const side of [0, 1]) times[side].push(await millisecondsOf(() => send(sides[side](path, index))));
        }
        if (round > 0) times.forEach((all, side) => p95s[side].push(percentile(all, 95)));
      }
      const [measured, against] = p95s.map(median);
      figures.push({ work: `${name}, ${who}`, unit: 'ms at p95', measured, against, target });
    }
    await Promise.all([large.settle(), small.settle()]);
  }
  return figures;
}
