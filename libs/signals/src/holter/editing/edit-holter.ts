import type { HolterEdit, HolterFindings, Strip } from '@beatbox/contracts';
import type { Recording } from '../../recording';
import { derive } from '../derive';
import { cutStrips } from '../strips';
import { applyEdits } from './apply-edits';
import { carryOver } from './first-version';
import { openAnalysed, type StoredStudy } from './open-study';
import { applyCorrections, encodeCorrections } from './study-files';

export interface EditedHolter {
  findings: HolterFindings;
  /** These and all earlier edits, as one file that is read together with the analysis. */
  corrections: Uint8Array;
  strips: Strip[];
}

/** Makes the edits on top of the stored corrections. Of the recording, it reads only the strips. */
export async function editHolter(
  stored: StoredStudy,
  recording: Recording,
  edits: readonly HolterEdit[],
): Promise<EditedHolter> {
  const analysed = await openAnalysed(
    stored,
    edits.some(({ op }) => op === 'split-template'),
  );
  const edited = applyEdits(
    stored.corrections ? await applyCorrections(analysed, stored.corrections) : analysed,
    edits,
  );
  const derived = derive(edited);
  return {
    findings: stored.annotations ? derived.findings : carryOver(stored.findings, analysed, edited, derived.findings),
    corrections: encodeCorrections(analysed, edited),
    strips: await cutStrips(recording, derived),
  };
}
