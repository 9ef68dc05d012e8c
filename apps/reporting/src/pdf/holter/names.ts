import type { NotAssessed } from '@beatbox/contracts';

export const NOT_ASSESSED_NAMES: Record<NotAssessed, string> = {
  'st-segment': 'ST segment',
  'av-block': 'AV block',
  'qt-interval': 'QT interval',
  'pacemaker-function': 'pacemaker function',
  'ventricular-fibrillation': 'ventricular fibrillation',
  pacing: 'paced beats',
};
