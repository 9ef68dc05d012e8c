import { describe, expect, it } from '@jest/globals';
import { followRhythm, seededRandom } from '@beatbox/signals';
import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { arrestOver, stopHeart } from './arrest';
import { withLeads } from './degrade';
import { leadFaults, spliceFault } from './faults';
import { openRecord } from './records';

const SPANS = [3, 5, 12, 20].map((length, i) => ({ from: 40 * i + 20, to: 40 * i + 20 + length }));

async function excerptOf(record: string) {
  const { recording, labels } = await openRecord(sharedData('mitdb'), record);
  const pausesIn = async (leads: Float32Array[]) =>
    [...(await followRhythm(withLeads(recording, leads))).beats.intervals].filter((interval) => interval >= 2);
  const rate = recording.sampleRate;
  return { leads: await recording.read(0, 180 * rate), rate, beats: labels.beats, pausesIn };
}

(hasSharedData ? describe : describe.skip)('pauses in real recordings', () => {
  it.each(['106', '220'])('takes no kind of lead fault in record %s for a pause', async (record) => {
    const { leads, rate, pausesIn } = await excerptOf(record);
    for (const [name, fault] of Object.entries(leadFaults(seededRandom(1)))) {
      const faulty = leads.map((lead) => spliceFault(lead, rate, SPANS, fault));
      const pauses = [...(await pausesIn(faulty)), ...(await pausesIn([faulty[0], leads[1]]))];
      expect({ name, pauses }).toEqual({ name, pauses: [] });
    }
  });

  it.each([
    ['112', false],
    ['122', true],
  ])('measures each pause in the noise of record %s (P waves go on: %s)', async (record, block) => {
    const { leads, rate, beats, pausesIn } = await excerptOf(record);
    const arrests = SPANS.map((span) => arrestOver(beats, span)!);
    const pauses = await pausesIn(leads.map((lead) => stopHeart(lead, rate, beats, arrests, block)));
    expect(pauses).toEqual(
      arrests.map(({ first, last }) => expect.closeTo(beats[last].seconds - beats[first].seconds, 1)),
    );
  });
});
