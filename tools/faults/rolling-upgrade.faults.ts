import { afterAll, describe, expect, it } from '@jest/globals';
import { join } from 'node:path';
import { PROCESSES } from '../../apps/cli/src/installation';
import { buildRelease, RELEASE_FOLDER } from '../upgrade/release';
import { expectNothingLost } from './aftermath';
import { dice, FORM, IS_LONG, shuffled } from './form';
import { Load } from './load';
import { Site } from './site';

const build = join(RELEASE_FOLDER, 'dist');
/** As docs/operators/upgrading.md has it: after audit, a service has a new replica before those that ask it do. */
const ORDER = [
  ['identity', 'business-units', 'patients', 'devices'],
  ['procedures'],
  ['analysis', 'reporting', 'integrations'],
  ['gateway'],
];
const random = dice();
let site;

afterAll(() => site?.stop());

describe(`a rolling upgrade from the release, by the documented steps (${FORM})`, () => {
  it('fails no request, loses no event, and keeps three copies of each stream', async () => {
    await buildRelease();
    site = await Site.start({}, build);
    await site.run(['migrate'], { build });
    const released = await site.place(PROCESSES, { build });
    await site.addSuperuser(build);
    const load = await Load.start(site.stack);
    await load.completions(2);

    await site.nats.writeAccount();
    const printed = await site.run(['migrate'], { environment: { BEATBOX_STREAM_REPLICAS: '' } });
    expect(printed).toContain('The stream BEATBOX_FACTS has 3 copies.');
    for (const stream of ['facts', 'audit', 'events']) await site.nats.leaderOf(stream);

    await site.place(['audit']);
    await site.remove(released.find(({ name }) => name === 'audit'));

    // Each request, event and job may go to either version, first as today's join and then as the release's leave.
    for (const names of ORDER) {
      await site.place(names);
      await load.progress(IS_LONG ? 20 : 3, random);
    }
    await load.completions(IS_LONG ? 30 : 4);
    const leaving = shuffled(
      released.filter(({ name }) => name !== 'audit'),
      random,
    );
    while (leaving.length > 0) {
      await Promise.all(leaving.splice(0, IS_LONG ? 1 : 3).map((replica) => site.remove(replica)));
      await load.progress(IS_LONG ? 20 : 3, random);
    }

    await expectNothingLost(load);
    expect(load.setbacks).toEqual([]);
    expect(site.stack.log().match(/^.*"level":"(error|fatal)".*$/gm)).toBeNull();
  });
});
