import {
  addProcedureNote,
  type Input,
  listProcedureEvents,
  listProcedureNotes,
  type Page,
  type Procedure as Shown,
  type ProcedureEvent,
} from '@beatbox/contracts';
import { type Call, Handle, readCursor, toPage, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { apply } from '../lifecycle/apply';
import { findProcedure, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import { HistoryEntity } from './history.entity';

type HistoryInput = Input<typeof listProcedureEvents>;

@Controller()
export class HistoryController {
  @Handle(listProcedureEvents)
  events(input: HistoryInput, call: Call): Promise<Page<ProcedureEvent>> {
    return readHistory(call, input, { notesOnly: false });
  }

  @Handle(listProcedureNotes)
  notes(input: HistoryInput, call: Call): Promise<Page<ProcedureEvent>> {
    return readHistory(call, input, { notesOnly: true });
  }

  @Handle(addProcedureNote)
  async addNote({ params, body }: Input<typeof addProcedureNote>, call: Call): Promise<Shown> {
    const procedure = await lockFor(call, params.id, 'add-note');
    await apply(call, procedure, 'add-note', { actor: call.caller.actor, note: body.note });
    return present(call, procedure);
  }
}

async function readHistory(
  call: Call,
  { params, query }: HistoryInput,
  { notesOnly }: { notesOnly: boolean },
): Promise<Page<ProcedureEvent>> {
  const { id } = await findProcedure(call, params.id);
  const rows = await call.unscoped.rows(
    typedTables(HistoryEntity)
      .selectFrom('history')
      .select([
        'version',
        'action',
        'at',
        'actor',
        'from_status as from',
        'to_status as to',
        'reason',
        'note',
        'detail',
      ])
      .where('procedure_id', '=', id)
      .where('version', '>', readCursor(query.cursor, z.int32()) ?? 0)
      .$if(notesOnly, (entries) => entries.where('note', 'is not', null))
      .orderBy('version')
      .limit(query.limit + 1),
  );
  return toPage(rows, query.limit, ({ version }) => version);
}
