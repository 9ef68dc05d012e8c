import { Group } from '@mantine/core';
import { Activity, ChevronsUp, PencilLine, Repeat, Siren, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { words } from '../ui/format';
import { Tag } from '../ui/layout';
import { type Status, STATUS_TONES, SUGGESTIONS, type Summary } from './vocabulary';

export function StatusTag({ status }: { status: Status }): ReactNode {
  return <Tag tone={STATUS_TONES[status]}>{words(status)}</Tag>;
}

/** Each flag has its own icon and words, as well as its colour. */
export function Flags({ of: procedure }: { of: Summary }): ReactNode {
  const [first, ...others] = procedure.suggestions.map((suggestion) => SUGGESTIONS[suggestion]);
  const more = others.length > 0 && <span title={others.join(', ')}>+{others.length}</span>;
  const isCritical = procedure.triage === 'critical';
  return (
    <Group gap={4}>
      {(isCritical || procedure.unacknowledgedCritical) && (
        <Tag tone="alarm" icon={Siren}>
          {isCritical ? (
            <>
              Critical: {first} {more}
            </>
          ) : (
            'Critical in an earlier analysis'
          )}
        </Tag>
      )}
      {procedure.immediateAttention && (
        <Tag tone="alarm" icon={TriangleAlert}>
          Immediate attention
        </Tag>
      )}
      {procedure.urgent && (
        <Tag tone="red" icon={ChevronsUp}>
          Urgent
        </Tag>
      )}
      {procedure.changedAfterReview && (
        <Tag tone="violet" icon={PencilLine}>
          Changed after review
        </Tag>
      )}
      {procedure.unacknowledgedRepeat && (
        <Tag tone="amber" icon={Repeat}>
          Follow up repeat
        </Tag>
      )}
      {first && !isCritical && (
        <Tag tone="amber" icon={Activity}>
          {first}
          {more}
        </Tag>
      )}
    </Group>
  );
}
