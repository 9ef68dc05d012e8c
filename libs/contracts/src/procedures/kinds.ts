import { z } from 'zod';

export const ProcedureType = z.enum(['holter', 'ecg', 'abp']).meta({ id: 'ProcedureType' });
export type ProcedureType = z.infer<typeof ProcedureType>;

export const ProcedureStatus = z
  .enum([
    'enrolled',
    'data-received',
    'sent-for-analysis',
    'analysis-failed',
    'analysed',
    'unreviewed',
    'sent-for-review',
    'reviewed',
    'finalised',
    'repeat-requested',
    'repeat-received',
    'rejected',
    'retracted',
  ])
  .meta({ id: 'ProcedureStatus' });
export type ProcedureStatus = z.infer<typeof ProcedureStatus>;

/** Any one of these opens a route. The service then needs the one for the procedure's own type. */
export const VIEW_PROCEDURE = ['view-holter:procedure', 'view-ecg:procedure', 'view-abp:procedure'] as const;
export const VIEW_REPORT_PAGE = [
  'view-reporting-holter:reportpage',
  'view-reporting-ecg:reportpage',
  'view-reporting-abp:reportpage',
] as const;

/** As a sentence names each type. */
export const STUDY_NAMES: Record<ProcedureType, string> = {
  holter: 'a Holter study',
  ecg: 'a resting ECG',
  abp: 'a blood pressure study',
};
