import { unitIdOf } from '@beatbox/access';
import { type Answer, exportAudit, type Input, listAuditActions, searchAudit } from '@beatbox/contracts';
import { Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { ACTIONS } from './actions';
import { searchTrail } from './search';

@Controller()
export class SearchController {
  @Handle(searchAudit)
  search({ query }: Input<typeof searchAudit>, call: Call): Promise<Answer<typeof searchAudit>> {
    return searchTrail(call, query);
  }

  @Handle(listAuditActions)
  actions(): Answer<typeof listAuditActions> {
    return { items: ACTIONS, nextCursor: null };
  }

  @Handle(exportAudit)
  async export({ query }: Input<typeof exportAudit>, call: Call): Promise<Answer<typeof exportAudit>> {
    const { items, nextCursor } = await searchTrail(call, query);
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
}
