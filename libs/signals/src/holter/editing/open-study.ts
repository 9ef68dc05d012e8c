import type { HolterFindings } from '@beatbox/contracts';
import type { ByteSource } from '../../recording';
import { basisOf, type Study } from '../study';
import { recoverStudy } from './first-version';
import { applyCorrections, decodeAnnotations } from './study-files';

/** What is kept of a Holter study. */
export interface StoredStudy {
  /** With no corrections, or for an edit, those of the analysis. */
  findings: HolterFindings;
  beats: ByteSource;
  /** The first version of the analysis kept none. */
  annotations?: ByteSource | null;
  corrections?: ByteSource | null;
}

export async function openAnalysed({ findings, beats, annotations }: StoredStudy, withTraits: boolean): Promise<Study> {
  if (annotations) return decodeAnnotations(annotations, basisOf(findings), withTraits);
  return recoverStudy(await beats.read(0, beats.size), findings);
}

export async function openStudy(stored: StoredStudy, withTraits = false): Promise<Study> {
  const analysed = await openAnalysed(stored, withTraits);
  return stored.corrections ? applyCorrections(analysed, stored.corrections) : analysed;
}
