import type { ProcedureType, TestCode, TestCodeTable } from '@beatbox/contracts';
import { invalid, type Work } from '@beatbox/platform';
import { TestCodesEntity } from './order.entity';

type Codes = TestCodeTable['codes'];

const LOINC_ECG = { code: '11524-6', type: 'ecg' } as const;

export async function testCodesOf(work: Work, labId: string): Promise<Codes> {
  const own = (await work.unscoped.em.findOne(TestCodesEntity, { labId }, { disableIdentityMap: true }))?.codes ?? [];
  return own.some(({ code }) => code === LOINC_ECG.code) ? own : [...own, LOINC_ECG];
}

/** What is ordered: the type that is given, or else that of the first code in the lab's table. */
export async function testOf(
  work: Work,
  labId: string,
  { type, codes = [] }: { type?: ProcedureType; codes?: TestCode[] },
): Promise<{ type: ProcedureType; code: TestCode | null }> {
  if (type) return { type, code: codes.at(0) ?? null };
  const table = await testCodesOf(work, labId);
  for (const code of codes) {
    const row = table.find((one) => one.code.toLowerCase() === code.code.toLowerCase());
    if (row) return { type: row.type, code };
  }
  throw codes.length > 0
    ? invalid('codes', "None is in the lab's table of test codes")
    : invalid('type', 'Give a type or a test code');
}
