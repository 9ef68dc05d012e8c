import type { ReactNode } from 'react';
import { fieldName } from '../api/client';
import { useSession } from '../session/session';
import { closeDialog } from '../ui/form';
import { words } from '../ui/format';
import { Facts, TextLink } from '../ui/layout';
import { type Entry, useNames, usersIn } from './audit-names';
import { useDirectory } from './units/directory';

export function EntryDetails({ entry }: { entry: Entry }): ReactNode {
  const directory = useDirectory();
  const { actor, recordIds, patientIds, recordType, unitPath } = entry;
  const nameOf = useNames(directory, patientIds, usersIn(entry));
  const narrowing = (name: 'patient' | 'record', ids: string[]): ReactNode =>
    ids.length > 0 &&
    ids.map((id) => (
      <div key={id} onClick={closeDialog}>
        <TextLink href={`/admin/audit?${name}=${id}`}>{nameOf(id) ?? id}</TextLink>
      </div>
    ));
  return (
    <Facts
      of={{
        When: useSession().calendar(unitPath.at(-1)).exactly(entry.at),
        Who: actor && `${actor.name} (${words(actor.kind)})`,
        Action: entry.action,
        Outcome: words(entry.outcome),
        Unit: unitPath.map((id) => directory.name(id)).join(' › '),
        [`Records${recordType ? ` (${recordType})` : ''}`]: recordType !== 'patient' && narrowing('record', recordIds),
        Patients: narrowing('patient', patientIds),
        Detail: Object.entries(entry.detail)
          .map(([name, value]) => `${fieldName(name)}: ${value}`)
          .join('\n'),
        Address: entry.address,
        Trace: entry.traceId,
      }}
    />
  );
}
