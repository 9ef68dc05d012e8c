import type { Schemas } from '@beatbox/client';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { fieldName } from '../api/client';
import { usePages } from '../api/queries';
import { useSession } from '../session/session';
import { type Calendar, isWholeDate, yesOrNo } from '../ui/format';
import { Aside, Panel } from '../ui/layout';
import { ShowMore } from '../ui/rows';
import { Loaded } from '../ui/states';
import type { Patient } from './patient-values';

const HAPPENED: Record<Schemas['PatientEvent']['action'], string> = {
  register: 'Registered',
  edit: 'Details changed',
  merge: 'A duplicate was merged in',
  'merged-away': 'Merged into another record',
  unmerge: 'A merge was undone',
  restore: 'Restored from a merge',
  link: "Linked to another lab's record",
  unlink: 'Unlinked',
};

const FIELDS: Record<string, string | undefined> = { mrn: 'MRN', heightCm: 'Height, cm', weightKg: 'Weight, kg' };

function shown(calendar: Calendar, field: string, value: unknown): string {
  if (value === null || value === '') return 'none';
  if (typeof value === 'boolean') return yesOrNo(value) ?? '';
  if (typeof value === 'object')
    return Object.entries(value)
      .map(([name, part]) => `${fieldName(name).toLowerCase()} ${shown(calendar, name, part)}`)
      .join(', ');
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return field.startsWith('dateOf') && isWholeDate(text) ? calendar.day(text) : text;
}

export function PatientHistory({ patient: { id, labId } }: { patient: Patient }): ReactNode {
  const calendar = useSession().calendar(labId);
  const pages = usePages('/patients/{id}/events', { path: { id }, query: { limit: 10 } });
  return (
    <Panel title="History">
      <Loaded query={pages} lines={2}>
        {(entries) => (
          <>
            {entries.length === 0 && <Aside>No changes are on record.</Aside>}
            {entries.map(({ version, action, actor, at, reason, changes }) => (
              <div key={version}>
                <Text className="typed">
                  <b>{HAPPENED[action]}</b>
                  {reason && `: ${reason}`}
                </Text>
                {action === 'edit' &&
                  changes.map(({ field, before, after }) => (
                    <Text key={field} className="typed">
                      {FIELDS[field] ?? fieldName(field)}: {shown(calendar, field, before)} →{' '}
                      {shown(calendar, field, after)}
                    </Text>
                  ))}
                <Aside>
                  {actor.name} · {calendar.moment(at)}
                </Aside>
              </div>
            ))}
          </>
        )}
      </Loaded>
      <ShowMore pages={pages} />
    </Panel>
  );
}
