import {
  editFindings,
  type EditRequest,
  type Input,
  listEdits,
  MAX_EDIT_REQUESTS,
  type Page,
  type Procedure as Shown,
  redoEdit,
  undoEdit,
} from '@beatbox/contracts';
import { type Call, conflict, Handle, readCursor, toPage, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { z } from 'zod';
import { readAnalysis, triage } from '../analysis/results';
import { apply } from '../lifecycle/apply';
import { Colleagues } from '../lifecycle/colleagues';
import { reportPagePermission } from '../lifecycle/rules';
import { findFor, findProcedure, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import type { Procedure } from '../procedure/procedure.entity';
import { move, push, topOf } from './edit-log';
import { EditEntity } from './edit.entity';
import { Editor } from './editor';

/** With one request of the largest size, a page of the log still fits a bus message. */
const PAGE_BYTES = 400_000;

const tables = typedTables(EditEntity);

@Controller()
export class EditsController {
  constructor(
    private readonly editor: Editor,
    private readonly colleagues: Colleagues,
  ) {}

  @Handle(editFindings)
  async edit({ params, body: { version, edits } }: Input<typeof editFindings>, call: Call): Promise<Shown> {
    const seen = await findFor(call, params.id, 'edit-findings', version);
    if (seen.editCount >= MAX_EDIT_REQUESTS) {
      throw conflict('too-many-edits', `A study takes up to ${MAX_EDIT_REQUESTS} requests of edits.`, seen.status);
    }
    const actor = await this.colleagues.printedActor(call, seen);
    return this.editor.edit(call, seen, edits, async (outcome) => {
      const procedure = await lockFor(call, params.id, 'edit-findings', version);
      return changeFindings(call, procedure, 'edit-findings', async () => {
        await push(call, procedure, actor, edits, outcome);
        return { edits: [...new Set(edits.map(({ op }) => op))].join(',') };
      });
    });
  }

  @Handle(undoEdit)
  undo(input: Input<typeof undoEdit>, call: Call): Promise<Shown> {
    return step(call, input, 'undo');
  }

  @Handle(redoEdit)
  redo(input: Input<typeof redoEdit>, call: Call): Promise<Shown> {
    return step(call, input, 'redo');
  }

  @Handle(listEdits)
  async list({ params, query }: Input<typeof listEdits>, call: Call): Promise<Page<EditRequest>> {
    const procedure = await findProcedure(call, params.id);
    call.require(reportPagePermission(procedure.type), procedure);
    const bytesBefore = sql`sum(octet_length(edits::text)) over (order by version) - octet_length(edits::text)`;
    const requests = tables
      .selectFrom('edits')
      .select(['version', 'at', 'actor', 'state', 'edits', sql<boolean>`${bytesBefore} < ${PAGE_BYTES}`.as('fits')])
      .where('procedure_id', '=', procedure.id)
      .where('version', '>', readCursor(query.cursor, z.int32()) ?? 0)
      .orderBy('version')
      .limit(query.limit + 1);
    const rows = await call.unscoped.rows(
      tables
        .selectFrom(requests.as('requests'))
        .select(['version', 'at', 'actor', 'state', 'fits'])
        .select(sql<EditRequest['edits']>`case when fits then edits end`.as('edits'))
        .orderBy('version'),
    );
    return toPage(rows, Math.min(query.limit, rows.filter(({ fits }) => fits).length), ({ version }) => version);
  }
}

async function step(call: Call, { params, body }: Input<typeof undoEdit>, direction: 'undo' | 'redo'): Promise<Shown> {
  const procedure = await lockFor(call, params.id, `${direction}-edit`, body.version);
  return changeFindings(call, procedure, `${direction}-edit`, async () => ({
    request: String(await move(call, procedure, direction)),
  }));
}

/** Does all that follows from a change to the log, which returns the detail for its history entry. */
async function changeFindings(
  call: Call,
  procedure: Procedure,
  action: 'edit-findings' | 'undo-edit' | 'redo-edit',
  changeLog: () => Promise<Record<string, string>>,
): Promise<Shown> {
  const wasReviewed = [procedure.status, ...procedure.interrupted].includes('reviewed');
  if (wasReviewed) procedure.reviewedEdit ??= (await topOf(call, procedure))?.version ?? 0;
  const detail = await changeLog();
  const top = await topOf(call, procedure);
  procedure.changedAfterReview = (procedure.reviewedEdit ?? top?.version ?? 0) !== (top?.version ?? 0);
  await triage(call, procedure, (top?.outcome ?? (await readAnalysis(call, procedure))).findings, 'person');
  await apply(call, procedure, action, { actor: call.caller.actor, detail });
  return present(call, procedure);
}
