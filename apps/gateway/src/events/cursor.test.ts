import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cursor } from './cursor';
import type { StoredEvent } from './stored-event';

const steps = fc.array(fc.record({ count: fc.integer({ min: 1, max: 300 }), isOwn: fc.boolean(), reads: fc.nat(3) }), {
  minLength: 1,
  maxLength: 12,
});

it('gives each event of its units once and in order, wherever it starts and however slowly it is read', () =>
  fc.assert(
    fc.asyncProperty(steps, fc.nat(60), async (bursts, start) => {
      const stream: StoredEvent[] = [];
      const append = (unit: string) =>
        stream[stream.push({ position: stream.length + 1, unitPath: [unit] } as StoredEvent) - 1];
      const isOwn = ({ unitPath }: StoredEvent) => unitPath[0] === 'own';
      // A start past these is one that the tail has yet to reach.
      for (let made = 0; made < 50; made++) append(made % 3 ? 'own' : 'other');
      const cursor = new Cursor([['own']], start, {
        async page(_units, after, goal) {
          await nextTurn();
          return stream.filter((event) => event.position > after && (isOwn(event) || event === goal)).slice(0, 70);
        },
      });
      cursor.startAfter(stream.at(-1)!);

      const got: StoredEvent[] = [];
      const reading = (async () => {
        for await (const batch of cursor.batches()) {
          got.push(...batch);
          await nextTurn();
        }
      })();
      for (const burst of bursts) {
        for (let made = 0; made < burst.count; made++) {
          const event = append(burst.isOwn ? 'own' : 'other');
          if (burst.isOwn) cursor.offer(event);
        }
        for (let turn = 0; turn < burst.reads; turn++) await nextTurn();
      }
      for (let turn = 0; turn < 150; turn++) await nextTurn();
      cursor.end();
      await reading;
      const positions = (events: StoredEvent[]) => events.map(({ position }) => position).join();
      expect(positions(got)).toBe(positions(stream.slice(start).filter(isOwn)));
    }),
    { seed: 1, numRuns: 100 },
  ));
