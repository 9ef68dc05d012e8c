import type { Schemas } from '@beatbox/client';
import type { ReactNode } from 'react';
import { useSession } from '../../session/session';
import { Aside, Tag } from '../../ui/layout';

/** Who answers for something that acts for an admin, and whether it needs a new owner. */
export function Owner({
  ownership: { madeBy, owner, standing, endsAt },
}: {
  ownership: Schemas['Ownership'];
}): ReactNode {
  const calendar = useSession().calendar();
  return (
    <>
      <div className="typed">{owner?.name ?? 'Not recorded'}</div>
      {madeBy && madeBy.id !== owner?.id && <Aside>Set up by {madeBy.name}</Aside>}
      {standing === 'orphaned' && <Tag tone="amber">Needs an owner</Tag>}
      {endsAt && (
        <Aside>{`${standing === 'ended' ? 'Stopped' : 'Stops'} ${calendar.moment(endsAt)}, with its owner's rights`}</Aside>
      )}
    </>
  );
}

export function Ended(): ReactNode {
  return <Tag tone="red">Ended</Tag>;
}
