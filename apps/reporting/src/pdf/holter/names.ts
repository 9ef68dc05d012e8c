import type { NotAssessed, Strip } from '@beatbox/contracts';

export const EVENT_NAMES: Record<Strip['kind'], string> = {
  slowest: 'Slowest rate',
  fastest: 'Fastest rate',
  symptom: 'Symptom',
  chosen: 'Strip',
  'ventricular-fibrillation': 'Ventricular fibrillation',
  asystole: 'Asystole',
  'asystole-or-lead-off': 'Asystole or lead-off',
  'sustained-ventricular-tachycardia': 'Sustained ventricular tachycardia',
  pause: 'Pause',
  'ventricular-run': 'Ventricular run',
  'av-block': 'AV block',
  'atrial-fibrillation': 'Atrial fibrillation',
  'atrial-flutter': 'Atrial flutter',
  'sustained-supraventricular-tachycardia': 'Sustained supraventricular tachycardia',
  'supraventricular-run': 'Supraventricular run',
  bradycardia: 'Bradycardia',
  tachycardia: 'Tachycardia',
  'ventricular-couplet': 'Ventricular couplet',
  'ventricular-bigeminy': 'Ventricular bigeminy',
  'ventricular-trigeminy': 'Ventricular trigeminy',
  'ventricular-beat': 'Ventricular beat',
  'supraventricular-couplet': 'Supraventricular couplet',
  'supraventricular-bigeminy': 'Supraventricular bigeminy',
  'supraventricular-trigeminy': 'Supraventricular trigeminy',
  'supraventricular-beat': 'Supraventricular beat',
};

export const NOT_ASSESSED_NAMES: Record<NotAssessed, string> = {
  'st-segment': 'ST segment',
  'av-block': 'AV block',
  'qt-interval': 'QT interval',
  'pacemaker-function': 'pacemaker function',
  'ventricular-fibrillation': 'ventricular fibrillation',
  pacing: 'paced beats',
};
