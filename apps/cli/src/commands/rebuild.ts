import {
  type Rebuild,
  rebuildDeliveries,
  rebuildDeviceHistory,
  rebuildLabs,
  rebuildMilestones,
  rebuildPatients,
} from '@beatbox/contracts';
import { findInstallation } from '../local/data-folder';

/** Each projection's parts, by what they count. */
export const PROJECTIONS = {
  worklist: { labs: rebuildLabs, patients: rebuildPatients },
  milestones: { procedures: rebuildMilestones },
  devices: { "procedures' devices": rebuildDeviceHistory },
  deliveries: { "procedures' deliveries": rebuildDeliveries },
} satisfies Record<string, Record<string, Rebuild>>;

export async function rebuild(projection: keyof typeof PROJECTIONS | 'all'): Promise<void> {
  const chosen = projection === 'all' ? Object.values(PROJECTIONS) : [PROJECTIONS[projection]];
  const installation = await findInstallation();
  await installation.withBus(async (bus) => {
    for (const [what, endpoint] of chosen.flatMap((parts) => Object.entries<Rebuild>(parts))) {
      let total = 0;
      let after: string | null = null;
      do {
        const stretch: { count: number; last: string | null } = await bus.ask(endpoint, { after });
        total += stretch.count;
        after = stretch.last;
      } while (after);
      console.log(`Rebuilt ${what}: ${total}.`);
    }
  });
}
