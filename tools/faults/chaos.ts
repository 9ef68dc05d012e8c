import { eventually } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { setTimeout as sleep } from 'node:timers/promises';
import { dice, shuffled } from './form';
import type { Load } from './load';
import type { Machine } from './machine';
import { NODES } from './nats-cluster';
import type { Cut } from './proxy';
import type { Site } from './site';

/** The next fault waits for some writes, so that it finds work in hand, but not for a long outage to end. */
const GAP = { leastMs: 1200, mostMs: 2200, writes: 3 };

interface Fault {
  /** Faults of one victim follow each other. Those of different victims overlap. */
  victim: unknown;
  inflict(): Promise<void>;
}

type Kind = [name: string, inTwenty: number, draw: () => Fault];

function kindsOf({ replicas, nats, postgres }: Site, machines: Machine[], random: () => number): Kind[] {
  const anyOf = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const upTo = (seconds: number): number => (0.2 + 0.8 * random()) * seconds * 1000;

  const partition = (how: Cut, seconds: number) => (): Fault => {
    const [machine, ms] = [anyOf(machines), upTo(seconds)];
    const links = anyOf([[machine.database], machine.nats, machine.links]);
    const inflict = async (): Promise<void> => {
      machine.cut(how, links);
      await sleep(ms);
      machine.mend(links);
    };
    return { victim: machine, inflict };
  };
  // One node at a time, as three can bear no more.
  const ofNode = (harm: (node: string, ms: number) => Promise<void>) => (): Fault => {
    const [node, ms] = [anyOf(NODES), upTo(5)];
    return { victim: nats, inflict: () => harm(node, ms) };
  };
  const killNode = async (node: string, ms: number): Promise<void> => {
    await nats.kill(node);
    await sleep(ms);
    nats.startNode(node);
  };
  const killReplica = (): Fault => {
    const replica = anyOf(replicas.toSorted((a, b) => a.name.localeCompare(b.name)));
    return { victim: replica, inflict: async () => (await replica.untilServing()).kill() };
  };
  const killPostgres = async (): Promise<void> => {
    const { pid } = postgres;
    process.kill(Number(pid), 'SIGKILL');
    await eventually(() => expect(postgres.pid).not.toBe(pid), 120_000);
  };
  return [
    ['replica killed', 10, killReplica],
    ['Postgres killed', 1, () => ({ victim: postgres, inflict: killPostgres })],
    ['NATS node killed', 1, ofNode(killNode)],
    ['NATS node frozen', 1, ofNode((node, ms) => nats.freeze(node, ms))],
    ['links closed', 3, partition('closed', 3)],
    ['links stalled', 3, partition('stalled', 6)],
    ['links lost', 1, partition('lost', 3)],
  ];
}

/** Inflicts faults in a seeded order while a load runs, and returns how many writes were acknowledged meanwhile. */
export async function inflictFaults(site: Site, machines: Machine[], load: Load, count: number): Promise<number> {
  const random = dice();
  const deck = kindsOf(site, machines, random).flatMap((kind) => Array<Kind>(kind[1]).fill(kind));
  const drawn: Kind[] = [];
  while (drawn.length < count) drawn.push(...shuffled(deck, random).slice(0, count - drawn.length));

  await load.progress(10, random);
  const [startedAt, earlier] = [Date.now(), load.acknowledged];
  const underWay = new Map<unknown, Promise<void>>();
  for (const [, , draw] of drawn) {
    const { victim, inflict } = draw();
    const fault = (underWay.get(victim) ?? Promise.resolve()).then(inflict);
    // It is awaited below.
    fault.catch(() => undefined);
    underWay.set(victim, fault);
    const [enough, latest] = [load.acknowledged + GAP.writes, Date.now() + GAP.mostMs];
    await sleep(GAP.leastMs);
    while (load.acknowledged < enough && Date.now() < latest) await sleep(20);
  }
  await Promise.all(underWay.values());

  const tally = [...Map.groupBy(drawn, ([name]) => name)].map(([name, all]) => `${all.length} × ${name}`);
  const seconds = Math.round((Date.now() - startedAt) / 1000);
  const writes = load.acknowledged - earlier;
  process.stderr.write(`${writes} writes in ${seconds} s, amid ${tally.join(', ')}\n`);
  return writes;
}
