import { DEFAULT_RATE_LIMITS } from '@beatbox/contracts';
import { expect, it } from '@jest/globals';
import { openRecording } from '../formats';
import { bytesSource } from '../recording';
import { syntheticHolter } from '../synthetic';
import { analyseHolter } from '.';

it("sets a press of the recorder's button against the rhythm, and gives it a strip", async () => {
  const events = [{ kind: 'pause' as const, seconds: 10, durationSeconds: 4 }];
  const { files } = syntheticHolter({ seconds: 45, seed: 7, leads: ['II'], sampleRate: 128, events });
  const recording = await openRecording(files.map(({ name, bytes }) => bytesSource(name, bytes)));
  const annotations = async () => [
    { seconds: 0, text: 'Recording starts' },
    { seconds: 30, text: 'Patient event' },
  ];
  const { findings, strips } = await analyseHolter({ ...recording, annotations }, { rateLimits: DEFAULT_RATE_LIMITS });
  expect(findings.symptoms).toMatchObject([{ seconds: 30, source: 'recorder', events: ['pause'] }]);
  expect(strips.slice(0, 2)).toMatchObject([{ kind: 'pause' }, { kind: 'symptom', caption: 'Patient event' }]);
});
