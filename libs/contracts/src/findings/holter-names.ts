import type { Strip } from './waveform';

/** Of events and strips, on the PDF and in the console. */
export const HOLTER_NAMES: Record<Strip['kind'], string> = {
  slowest: 'Slowest rate',
  fastest: 'Fastest rate',
  symptom: 'Symptom',
  chosen: 'Chosen strip',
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

/** For a table or a list. */
export const SHORT_HOLTER_NAMES: typeof HOLTER_NAMES = {
  ...HOLTER_NAMES,
  'sustained-ventricular-tachycardia': 'Sustained VT',
  'sustained-supraventricular-tachycardia': 'Sustained SVT',
};
