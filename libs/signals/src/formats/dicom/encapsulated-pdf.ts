import type { Notice } from '../../recording/notices';
import { RecordingError, type ByteSource, type Identity } from '../../recording/recording';
import { readWhole } from '../../recording/sources';
import { bytesAt, identityOf, isMarked, lacksPreamble, storageClass, withDataSet } from './data-set';
import { TAG } from './tags';

export function isEncapsulatedPdf(head: Buffer): boolean {
  return (isMarked(head) || lacksPreamble(head)) && storageClass(head) === '104.1';
}

export async function openEncapsulatedPdf(
  file: ByteSource,
  maxMegabytes: number,
  notices: Notice[],
): Promise<{ extracted: Buffer; identity: Identity }> {
  return withDataSet(await readWhole(file, 'A PDF', maxMegabytes), TAG.document, notices, (root) => {
    const document = bytesAt(root, TAG.document);
    if (!document?.subarray(0, 1024).includes('%PDF-')) {
      throw new RecordingError('The DICOM file is meant to hold a PDF, and does not.');
    }
    // A document of odd length is padded.
    return {
      extracted: document.at(-1) === 0 ? document.subarray(0, -1) : document,
      identity: identityOf(root, notices),
    };
  });
}
