import type { Lab } from '@beatbox/contracts';
import type { Work } from '@beatbox/platform';
import { LabEntity } from './projection.entities';

/** A lab that is known only from a look-up has version 0, and so gives way to any event about it. */
export async function learnLab(
  { unscoped: { em } }: Work,
  { id, unitPath, name, timeZone, requireReview }: Pick<Lab, 'id' | 'unitPath' | 'name' | 'timeZone' | 'requireReview'>,
  version = 0,
): Promise<void> {
  const lab = { id, version, unitPath: [...unitPath], name, timeZone, requireReview };
  await em.qb(LabEntity).insert(lab).onConflict().ignore().execute();
  if (version > 0)
    await em.nativeUpdate(LabEntity, { id, version: { $lt: version } }, { version, name, timeZone, requireReview });
}
