import { afterAll, describe, expect, it } from '@jest/globals';
import { PROCESSES } from '../../apps/cli/src/installation';
import { expectNothingLost } from './aftermath';
import { inflictFaults } from './chaos';
import { FAULTS_COUNT, FORM } from './form';
import { Load } from './load';
import { Site } from './site';

let site;

afterAll(() => site?.stop());

describe(`every process on two machines (${FORM})`, () => {
  (FAULTS_COUNT ? it : it.skip)(
    `loses nothing that was acknowledged in ${FAULTS_COUNT || "the long form's"} kills and partitions`,
    async () => {
      site = await Site.start({ BEATBOX_MIGRATE: 'on' });
      await site.provision();
      const machines = [await site.addMachine(), await site.addMachine()];
      for (const machine of machines) await site.place(PROCESSES, machine);
      await site.addSuperuser();
      const load = await Load.start(site.stack, { arrivalMs: 1200, mostAtOnce: 16 });

      const writes = await inflictFaults(site, machines, load, FAULTS_COUNT);

      await expectNothingLost(load);
      await site.untilReady();
      // Faults that met no work would prove nothing.
      expect(writes).toBeGreaterThan(FAULTS_COUNT / 4);
      expect(load.setbacks).not.toEqual([]);
      expect(site.stack.log().match(/^.*Stopped by an unexpected error.*$/gm)).toBeNull();
    },
  );
});
