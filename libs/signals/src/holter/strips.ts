import type { Strip } from '@beatbox/contracts';
import { readWindow, type Recording } from '../recording';
import { beatAt } from './counted';
import type { Derived } from './derive';
import { firstAtOrAfter } from './numbers';

const MOST_LEADS = 3;
const MOST_POINTS_PER_SECOND = 250;
const PREFERRED_LEADS = ['II', 'V1', 'V5'];

/** Reads the samples of the planned strips, and no others. */
export async function cutStrips(recording: Recording, { strips: plans, beats }: Derived): Promise<Strip[]> {
  const pointsPerSecond = Math.min(MOST_POINTS_PER_SECOND, recording.sampleRate);
  const strips: Strip[] = [];
  for (const { from, to, choice: _, ...subject } of plans) {
    const waveform = await readWindow(recording, { fromSeconds: from, seconds: to - from, pointsPerSecond });
    const first = firstAtOrAfter(beats.seconds, waveform.fromSeconds);
    const length = firstAtOrAfter(beats.seconds, to) - first;
    strips.push({
      ...subject,
      waveform: { ...waveform, leads: chooseLeads(waveform.leads) },
      beats: Array.from({ length }, (_, i) => beatAt(beats, first + i)),
    });
  }
  return strips;
}

/** Leads with a signal come before those without, then the usual monitoring leads; the file's order is kept. */
function chooseLeads(leads: Strip['waveform']['leads']): Strip['waveform']['leads'] {
  const merit = ({ name, microvolts }: (typeof leads)[number]): number =>
    2 * Number(new Set(microvolts).size > 2) + Number(PREFERRED_LEADS.includes(name));
  const chosen = leads.toSorted((a, b) => merit(b) - merit(a)).slice(0, MOST_LEADS);
  return leads.filter((lead) => chosen.includes(lead));
}
