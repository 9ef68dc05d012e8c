import { createHash } from 'node:crypto';
import { describe, expect, it } from '@jest/globals';
import { keptFingerprints, takeFingerprints } from './fingerprints';

describe('the committed models', () => {
  it('were trained on the features that they are given today; if not, run npm run train', async () => {
    const taken = await takeFingerprints();
    expect(taken).toEqual(await keptFingerprints());
    const ofNoRows = createHash('sha256').digest('hex').slice(0, 12);
    expect(Object.values(taken)).not.toContain(ofNoRows);
  });
});
