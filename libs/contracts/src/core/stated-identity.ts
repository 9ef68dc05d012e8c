import { z } from 'zod';

export const StatedIdentity = z
  .object({
    patientId: z.string(),
    familyName: z.string(),
    givenName: z.string(),
    fullName: z.string().describe('Where the file does not say which word is which'),
    sex: z.enum(['female', 'male', 'other']),
    birthDate: z.string().describe('YYYY-MM-DD'),
    accessionNumber: z.string(),
    deviceSerial: z.string(),
  })
  .partial()
  .meta({ id: 'StatedIdentity', description: 'Whom and what the files of a recording name.' });
export type StatedIdentity = z.infer<typeof StatedIdentity>;
