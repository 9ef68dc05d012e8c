import { log, readSettings, Runtime, Secret, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { createSecretKey, hkdfSync } from 'node:crypto';
import { Anchors } from './anchors';
import { LINKS } from './entry.entity';
import { type Link, linkAfter, type Row, START } from './row';

/** The trail as a chain of keyed hashes. Neither the key nor the head is in the database. */
@Injectable()
export class Chain {
  readonly key = createSecretKey(
    Buffer.from(hkdfSync('sha256', readSettings({ BEATBOX_SECRET: Secret }).BEATBOX_SECRET, 'audit', 'chain', 32)),
  );
  private readonly anchors: Anchors;

  constructor(private readonly runtime: Runtime) {
    this.anchors = new Anchors(runtime.files.store);
  }

  /** Resolves once the rows are stored and anchored. A row that is there already is left out. */
  async append(rows: Row[]): Promise<void> {
    const head = await this.inTurn(async (work) => {
      let link = await this.head(work);
      const linked = (await unstored(work, rows)).map((row) => {
        link = linkAfter(this.key, link, row);
        return { ...row, position: link.position, hash: `\\x${link.hash}` };
      });
      await work.unscoped.rows(sql`
        insert into audit_trail.entries
        select * from json_populate_recordset(null::audit_trail.entries, ${JSON.stringify(linked)})`);
      return link;
    });
    await this.anchors.add(head);
  }

  anchored(): Promise<Link[]> {
    return this.inTurn(() => this.anchors.list());
  }

  /** One replica extends the chain at a time, and nobody lists the anchors while old ones are cleared. */
  private inTurn<T>(body: (work: Work) => Promise<T>): Promise<T> {
    const work = new Work(this.runtime);
    return work.transaction(async () => {
      await work.unscoped.rows(sql`select pg_advisory_xact_lock(hashtext('audit-chain'))`);
      return body(work);
    });
  }

  /** If the table has lost its tail, the chain goes on from the anchor, so that new entries never cover the gap. */
  private async head(work: Work): Promise<Link> {
    const stored = (await work.unscoped.row(LINKS.orderBy('position', 'desc').limit(1))) ?? START;
    const anchors = await this.anchors.list();
    const latest = anchors.at(-1);
    if (!latest) {
      if (stored !== START) log.error({ position: stored.position }, 'The audit trail had no anchor');
      await this.anchors.add(stored);
      return stored;
    }
    for (const anchor of anchors) if (anchor.position < latest.position) await this.anchors.remove(anchor);
    if (latest.position > stored.position)
      log.error({ position: stored.position, anchored: latest.position }, 'The audit trail has lost its tail');
    return latest.position >= stored.position ? latest : stored;
  }
}

async function unstored(work: Work, rows: Row[]): Promise<Row[]> {
  const stored = await work.unscoped.rows(sql<{ id: string }>`
    select id from unnest(${rows.map((row) => row.at)}::timestamptz[], ${rows.map((row) => row.id)}::uuid[]) as given (at, id)
    join audit_trail.entries using (at, id)`);
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const { id } of stored) byId.delete(id);
  return [...byId.values()];
}
