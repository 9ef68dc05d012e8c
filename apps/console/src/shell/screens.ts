import type { Permission } from '@beatbox/access';
import {
  Building2,
  ChartColumn,
  ClipboardList,
  ContactRound,
  Eye,
  Inbox,
  KeyRound,
  ListChecks,
  type LucideIcon,
  Plug,
  ScrollText,
  ShieldCheck,
  UserPlus,
  Users,
  Watch,
  Factory,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import { VIEW_UNITS } from '../admin/units/levels';
import { ENROL, VIEW_PROCEDURES } from '../procedures/vocabulary';
import { Worklist } from '../worklist/worklist';

export interface Screen {
  path: string;
  view: ComponentType;
  /** Any one of these, held anywhere, opens it. */
  needs?: readonly Permission[];
  link?: { label: string; icon: LucideIcon };
}

// prettier-ignore
export const SCREENS: Screen[] = [
  { path: '/',                   needs: VIEW_PROCEDURES,               link: { label: 'Worklist', icon: ClipboardList },   view: Worklist },
  { path: '/procedures/:id',     needs: VIEW_PROCEDURES,                                                                   view: lazy(() => import('../report/report-page')) },
  { path: '/procedures/:id/diary', needs: VIEW_PROCEDURES,                                                                 view: lazy(() => import('../enrolment/diary')) },
  { path: '/enrol',              needs: Object.values(ENROL),          link: { label: 'Enrol', icon: UserPlus },           view: lazy(() => import('../enrolment/enrolment')) },
  { path: '/orders',             needs: VIEW_PROCEDURES,               link: { label: 'Orders', icon: ListChecks },        view: lazy(() => import('../orders/orders')) },
  { path: '/inbox',              needs: VIEW_PROCEDURES,               link: { label: 'Inbox', icon: Inbox },              view: lazy(() => import('../inbox/inbox')) },
  { path: '/patients',           needs: ['view:patient'],              link: { label: 'Patients', icon: ContactRound },    view: lazy(() => import('../patients/patients')) },
  { path: '/patients/:id',       needs: ['view:patient'],                                                                  view: lazy(() => import('../patients/patient-page')) },
  { path: '/devices',            needs: ['view-devices:businessunit'], link: { label: 'Devices', icon: Watch },            view: lazy(() => import('../devices/devices')) },
  { path: '/turnaround',         needs: VIEW_PROCEDURES,               link: { label: 'Turnaround', icon: ChartColumn },   view: lazy(() => import('../admin/turnaround')) },
  { path: '/admin/units',        needs: VIEW_UNITS,                    link: { label: 'Units', icon: Building2 },          view: lazy(() => import('../admin/units/units')) },
  { path: '/admin/users',        needs: ['view:user'],                 link: { label: 'Users', icon: Users },              view: lazy(() => import('../admin/users/users')) },
  { path: '/admin/users/:id',    needs: ['view:user'],                                                                     view: lazy(() => import('../admin/users/user-page')) },
  { path: '/admin/roles',        needs: ['view:user'],                                                                     view: lazy(() => import('../admin/roles/roles')) },
  { path: '/admin/who-can',      needs: ['view:user'],                 link: { label: 'Who can', icon: ShieldCheck },      view: lazy(() => import('../admin/users/who-can')) },
  { path: '/admin/oversight',    needs: ['view:user', 'manage:integration'], link: { label: 'Oversight', icon: Eye },      view: lazy(() => import('../admin/oversight/oversight')) },
  { path: '/admin/sign-on',      needs: ['view:user'],                 link: { label: 'Single sign-on', icon: KeyRound },  view: lazy(() => import('../admin/sign-on/sign-on')) },
  { path: '/admin/audit',        needs: ['view:audit'],                link: { label: 'Audit trail', icon: ScrollText },   view: lazy(() => import('../admin/audit')) },
  { path: '/admin/integrations', needs: ['manage:integration'],        link: { label: 'Integrations', icon: Plug },        view: lazy(() => import('../admin/integrations/integrations')) },
  { path: '/admin/centres',      needs: ['create-edit-processing-centre:businessunit'], link: { label: 'Centres', icon: Factory }, view: lazy(() => import('../admin/centres')) },
  { path: '/profile',                                                                                                      view: lazy(() => import('../account/profile')) },
];
