import type { Patient, PatientValues } from '../patients/patient-values';
import { draftOf } from '../session/drafts';
import type { Study } from './device-fields';
import type { MedicalValues } from './medical-fields';

export interface EnrolmentDraft {
  step: number;
  patient?: Patient;
  isNew: boolean;
  study: Study;
  person: PatientValues;
  medical: MedicalValues;
}

/** Where the record is newer than the draft, the record stands. */
export function enrolmentDraft(key: string, given?: Patient): Partial<EnrolmentDraft> | undefined {
  const draft = draftOf<EnrolmentDraft>(key);
  if (!draft || !given || given.version <= (draft.patient?.version ?? 0)) return draft;
  return { step: draft.step, study: draft.study, medical: draft.medical };
}
