import { type Input, listPatientEvents, type Page, type PatientEvent } from '@beatbox/contracts';
import { Call, Handle, readCursor, toPage, typedTables } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Patients } from '../records/patients';
import { HistoryEntity } from './history.entity';

@Controller()
export class HistoryController {
  @Handle(listPatientEvents)
  async list({ params, query }: Input<typeof listPatientEvents>, call: Call): Promise<Page<PatientEvent>> {
    const { id, version: latest } = await call.repository(Patients).find(params);
    const before = readCursor(query.cursor, z.int32()) ?? latest + 1;
    const rows = await call.unscoped.rows(
      typedTables(HistoryEntity)
        .selectFrom('history')
        .select(['version', 'action', 'at', 'actor', 'reason', 'other_id as otherId', 'changes'])
        .where('patient_id', '=', id)
        .where('version', '<', before)
        .orderBy('version', 'desc')
        .limit(query.limit + 1),
    );
    return toPage(rows, query.limit, ({ version }) => version);
  }
}
