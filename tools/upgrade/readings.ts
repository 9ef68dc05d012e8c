import { ROLE_IDS } from '@beatbox/access';
import type { Api, Clinic, Response } from '@beatbox/testing';
import { createHash } from 'node:crypto';
import { differences } from './differences';
import { fewAtOnce } from './few-at-once';
import { releasedFile } from './history';

/** The release's GET routes whose replies are not compared, and why. */
export const NOT_READ: Record<string, string> = {
  '/access/catalogue': 'It describes the program, and holds nothing stored',
  '/fhir/metadata': 'It describes the program, and holds nothing stored',
  '/me/ability': 'Its rules may be packed in another way. /me/permissions is read, and a case uses it',
  '/access/review.csv': 'It may gain columns. /access/review is read',
  '/audit.csv': 'It may gain columns. /audit is read',
  '/procedures.csv': 'It may gain columns. /procedures is read',
  '/events': 'It never ends. A case follows it',
  '/jobs/{id}': 'It is for a processing centre. A case reads it',
  '/jobs/{id}/files/{index}': 'It is for a processing centre. A case reads it',
};

/** The fields that need not read the same, as `<route> <field>`. A corrected result goes here and in the upgrade steps. */
const MAY_DIFFER: RegExp[] = [
  /^\/fhir\/ServiceRequest.*\bpriority$/,
  // A reissue has its own time, which a case checks, and a study with no time gains a note.
  /^\/fhir\/(DiagnosticReport|Observation).*\.(issued|note)$/,
];

/** What each role reads, so that nobody sees more or less after the upgrade. */
const READ_BY_ALL = ['/me', '/me/permissions', '/me/labs', '/procedures', '/patients', '/devices', '/users'];

interface Reading {
  route: string;
  url: string;
  reader: Api;
  reply: { status: number; body: unknown };
}

interface Row {
  id: string;
  reportVersion?: number;
  recording?: { files: Row[] } | null;
}

interface Listing {
  items?: Row[];
  entry?: { resource: Row }[];
  nextCursor?: string | null;
}

interface Operation {
  parameters: { name: string; in: string; required?: boolean }[];
}

/** The replies of the release to every GET route, for every record of one clinic. */
export class Readings {
  private readonly taken: Reading[] = [];
  private readonly operations = new Map<string, Operation>();
  /** Reading adds to the audit trail, so the trail is read up to here. */
  private readonly startedAt = new Date().toISOString();

  constructor(private readonly clinic: Clinic) {
    const { paths } = JSON.parse(releasedFile('docs/openapi.json')) as { paths: Record<string, { get?: Operation }> };
    for (const [path, { get }] of Object.entries(paths)) if (get) this.operations.set(path.slice('/v1'.length), get);
  }

  /** The routes that never gave anything to compare. */
  get unread(): string[] {
    const isEmpty = ({ items, entry }: Listing): boolean => (items ?? entry)?.length === 0;
    const read = this.taken.filter(({ reply }) => reply.status === 200 && !isEmpty(reply.body as Listing));
    return [...this.operations.keys()].filter((route) => !read.some((reading) => reading.route === route));
  }

  get count(): number {
    return this.taken.length;
  }

  /** `reader` holds every role in the clinic. What is refused to them is read by the Superuser too. */
  async take(reader: Api): Promise<void> {
    const lists = new Map<string, Row[]>();
    const rowsAt = async (route: string, path = route, query = ''): Promise<Row[]> => {
      const by = route.startsWith('/processing-centres') ? this.clinic.superuser : reader;
      const rows = lists.get(path + query) ?? (await this.readPages(route, path + this.queryOf(route) + query, by));
      lists.set(path + query, rows);
      return rows;
    };
    for (const route of this.operations.keys()) {
      if (route in NOT_READ) continue;
      const path = route.replace('{permission}', 'view:patient').replace('{unitId}', this.clinic.lab.id);
      const [collection, rest] = path.split('/{id}');
      if (rest === undefined) await rowsAt(route, path);
      else
        await fewAtOnce(await rowsAt(collection), async ({ id, reportVersion = 0 }) => {
          const [record, own] = [`${collection}/${id}`, `${collection}/${id}${rest}`];
          if (rest.endsWith('{fileId}')) {
            const files = rest.startsWith('/documents')
              ? await rowsAt(`${collection}/{id}/documents`, `${record}/documents`)
              : ((await reader.get<Row>(record)).recording?.files ?? []);
            for (const file of files) await rowsAt(route, own.replace('{fileId}', file.id));
            return;
          }
          // A draft PDF is rendered anew each time.
          if (rest !== '/report.pdf') await rowsAt(route, own);
          if (rest.startsWith('/report'))
            for (let version = 1; version <= reportVersion; version++) await rowsAt(route, own, `version=${version}`);
        });
    }
    for (const role of ROLE_IDS) {
      const person = await this.clinic.as(role);
      for (const route of READ_BY_ALL) await this.read(route, route, person);
    }
  }

  /** Reads it all again, and says what is no longer the same. */
  async changes(): Promise<string[]> {
    const found: string[] = [];
    await fewAtOnce(this.taken, async ({ route, url, reader, reply }) => {
      // The review has gained rows for what acts for admins, which would move its pages.
      const again = route === '/access/review' ? url.replace('?', '?kind=user&') : url;
      for (const { at, change } of differences(reply, comparable(await reader.send('GET', again))))
        if (!MAY_DIFFER.some((pattern) => pattern.test(`${route} ${at}`))) found.push(`${url} ${at}: ${change}`);
    });
    return found;
  }

  private queryOf(route: string): string {
    const { id } = this.clinic.lab;
    const required: Record<string, string> = { unitId: id, labId: id, permission: 'review-completed:reportpage' };
    const query = (this.operations.get(route)?.parameters ?? [])
      .filter((parameter) => parameter.in === 'query' && parameter.required)
      .map(({ name }) => `${name}=${required[name]}&`);
    return `?${query.join('')}${route === '/audit' ? `to=${this.startedAt}&` : ''}`;
  }

  private async readPages(route: string, url: string, reader: Api, cursor = ''): Promise<Row[]> {
    const { status, body } = await this.read(route, url + cursor, reader);
    if (status === 403 && reader !== this.clinic.superuser) return this.readPages(route, url, this.clinic.superuser);
    const { items, entry = [], nextCursor } = body as Listing;
    const later = nextCursor
      ? await this.readPages(route, url, reader, `cursor=${encodeURIComponent(nextCursor)}`)
      : [];
    return [...(items ?? entry.map(({ resource }) => resource)), ...later];
  }

  private async read(route: string, url: string, reader: Api): Promise<Reading['reply']> {
    const reply = comparable(await reader.send('GET', url));
    if (reply.status >= 500 || reply.status === 401)
      throw new Error(`The release answered ${url} with ${reply.status}`);
    this.taken.push({ route, url, reader, reply });
    return reply;
  }
}

/** A file is compared by its digest, and a refusal by its code. */
function comparable({ status, body, bytes }: Response): Reading['reply'] {
  if (status >= 400) return { status, body: { code: (body as { code?: string } | undefined)?.code } };
  return { status, body: body ?? { sha256: createHash('sha256').update(bytes).digest('hex') } };
}
