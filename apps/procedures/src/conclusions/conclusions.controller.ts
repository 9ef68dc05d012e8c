import {
  editConclusion,
  type Input,
  listConclusions,
  type Page,
  type Procedure as Shown,
  type SavedConclusion,
} from '@beatbox/contracts';
import { type Call, Handle, Mailer, readCursor, readSettings, toPage, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { apply } from '../lifecycle/apply';
import { Colleagues } from '../lifecycle/colleagues';
import { reportPagePermission } from '../lifecycle/rules';
import { findFor, findProcedure, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import type { Procedure } from '../procedure/procedure.entity';
import { noteContext } from '../signing/context';
import { ConclusionEntity } from './conclusion.entity';
import { lastWords } from './conclusions';

/** With one more of the longest, at three bytes a character, a page still fits a bus message. */
const PAGE_CHARACTERS = 150_000;

@Controller()
export class ConclusionsController {
  private readonly publicUrl = readSettings({ BEATBOX_PUBLIC_URL: z.url() }).BEATBOX_PUBLIC_URL;

  constructor(
    private readonly units: UnitsClient,
    private readonly colleagues: Colleagues,
    private readonly mailer: Mailer,
  ) {}

  @Handle(editConclusion)
  async edit({ params, body: { text, version } }: Input<typeof editConclusion>, call: Call): Promise<Shown> {
    const seen = await findFor(call, params.id, 'edit-conclusion', version);
    const [lab, overwritten] = await Promise.all([
      this.units.labOf(call, seen),
      this.doctorsOverwritten(call, seen, text),
    ]);
    const procedure = await lockFor(call, params.id, 'edit-conclusion', version);
    const { actor } = call.caller;
    await noteContext(call, procedure, lab);
    procedure.conclusion = text;
    await apply(call, procedure, 'edit-conclusion', { actor });
    const saved = {
      procedureId: procedure.id,
      version: procedure.version,
      text,
      author: actor,
      at: procedure.updatedAt,
    };
    await call.unscoped.em.insert(ConclusionEntity, saved);

    // Mail is not private, so it holds neither text.
    const subject = 'A conclusion that you wrote was changed';
    const message = `${subject} at ${lab.name}.\nYour text is kept in the procedure's history.\n\n${this.publicUrl}/procedures/${procedure.id}\n`;
    for (const to of overwritten) await this.mailer.send(call, { to, subject, text: message });
    return present(call, procedure);
  }

  @Handle(listConclusions)
  async list({ params, query }: Input<typeof listConclusions>, call: Call): Promise<Page<SavedConclusion>> {
    const procedure = await findProcedure(call, params.id);
    call.require(reportPagePermission(procedure.type), procedure);
    const found = await call.unscoped.em.find(
      ConclusionEntity,
      { procedureId: procedure.id, version: { $gt: readCursor(query.cursor, z.int32()) ?? 0 } },
      { orderBy: { version: 'asc' }, limit: query.limit + 1, disableIdentityMap: true },
    );
    let characters = 0;
    const fitting = found.filter(({ text }) => (characters += text.length) <= PAGE_CHARACTERS).length;
    const rows = found.map((saved) => ({ ...saved, at: saved.at.toISOString() }));
    return toPage(rows, Math.min(query.limit, fitting), ({ version }) => version);
  }

  /** The addresses of the doctors whose text stands whole in the conclusion, and would no longer. */
  private async doctorsOverwritten(call: Call, procedure: Procedure, next: string): Promise<string[]> {
    const { conclusion } = procedure;
    if (!conclusion) return [];
    const lost = (await lastWords(call, procedure)).filter(
      ({ author, text }) => author.id !== call.caller.id && conclusion.includes(text) && !next.includes(text),
    );
    const doctors = await Promise.all(
      lost.map(({ author }) => this.colleagues.able(call, author.id, 'confirm', procedure)),
    );
    return doctors.flatMap((doctor) => doctor?.email ?? []);
  }
}
