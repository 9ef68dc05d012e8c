import { unitIdOf } from '@beatbox/access';
import {
  type Answer,
  type AuditQuery,
  type AuditRecord,
  exportAudit,
  type Input,
  listAuditActions,
  type Page,
  searchAudit,
} from '@beatbox/contracts';
import { Call, Handle, PatientsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { ACTIONS } from './actions';
import { searchTrail } from './search';

@Controller()
export class SearchController {
  constructor(private readonly patients: PatientsClient) {}

  @Handle(searchAudit)
  search({ query }: Input<typeof searchAudit>, call: Call): Promise<Answer<typeof searchAudit>> {
    return this.find(call, query);
  }

  @Handle(listAuditActions)
  actions(): Answer<typeof listAuditActions> {
    return { items: ACTIONS, nextCursor: null };
  }

  @Handle(exportAudit)
  async export({ query }: Input<typeof exportAudit>, call: Call): Promise<Answer<typeof exportAudit>> {
    const { items, nextCursor } = await this.find(call, query);
    const lines = items.map((record) => ({
      at: record.at,
      actorId: record.actor?.id ?? '',
      actorName: record.actor?.name ?? '',
      actorKind: record.actor?.kind ?? '',
      action: record.action,
      outcome: record.outcome,
      unitIds: [record.unitPath, ...record.accountUnits].map(unitIdOf).join(' ').trim(),
      recordType: record.recordType ?? '',
      recordIds: record.recordIds.join(' '),
      patientIds: record.patientIds.join(' '),
      detail: Object.keys(record.detail).length > 0 ? JSON.stringify(record.detail) : '',
      address: record.address ?? '',
      traceId: record.traceId ?? '',
      id: record.id,
    }));
    return { items: lines, nextCursor };
  }

  /** A patient's trail includes that of each record which is merged with theirs. */
  private async find(call: Call, query: AuditQuery): Promise<Page<AuditRecord>> {
    const { patientId: id } = query;
    return searchTrail(call, query, id ? await this.patients.lookUpMergedIds(call, { id }) : undefined);
  }
}
