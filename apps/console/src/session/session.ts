import type { Ability, Permission } from '@beatbox/access';
import type { Reply, Schemas } from '@beatbox/client';
import { createContext, use } from 'react';
import { api } from '../api/client';
import { ENROL } from '../procedures/vocabulary';
import { Calendar } from '../ui/format';

export type Lab = Schemas['LabSummary'];

/** Who is signed in, what they may do, and where. */
export class Session {
  private readonly labsById: Map<string, Lab>;
  private readonly spansZones: boolean;

  constructor(
    readonly me: Schemas['User'],
    readonly ability: Ability,
    readonly labs: Lab[],
    readonly login: Reply<'get', '/me/login'>,
  ) {
    this.labsById = new Map(labs.map((lab) => [lab.id, lab]));
    this.spansZones = me.superuser || new Set(labs.map(({ timeZone }) => timeZone)).size > 1;
  }

  static async load(): Promise<Session> {
    const labs = Array.fromAsync(api.list('/me/labs', { query: { limit: 200 } }));
    return new Session(...(await Promise.all([api.get('/me'), api.ability(), labs, api.get('/me/login')])));
  }

  /** Whether any of the permissions is held anywhere: enough to offer a screen, never a button on a record. */
  mayEver(...permissions: readonly Permission[]): boolean {
    return permissions.some((permission) => this.ability.canSomewhere(permission));
  }

  labsFor(...permissions: readonly Permission[]): Lab[] {
    return this.labs.filter((lab) => permissions.some((permission) => this.ability.can(permission, lab)));
  }

  /** Whether the user may start a procedure of any type in this lab. */
  mayEnrolIn(lab: Lab | undefined): boolean {
    return !!lab && !lab.closed && Object.values(ENROL).some((permission) => this.ability.can(permission, lab));
  }

  lab(id: string | undefined): Lab | undefined {
    return this.labsById.get(id ?? '');
  }

  /** A lab's own. What belongs to no lab is shown in the one zone of the user's labs, or else in the browser's. */
  calendar(labId?: string): Calendar {
    const lab = this.lab(labId) ?? (this.spansZones ? undefined : this.labs.at(0));
    if (lab) return new Calendar(lab, this.spansZones);
    const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    return new Calendar({ country: new Intl.Locale(locale).region ?? 'AU', timeZone }, true);
  }
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('Nobody is signed in.');
  return session;
}
