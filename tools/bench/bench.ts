// `npm run bench`. The method is in docs/operators/performance.md. In more detail:
//
// The data     One tenant has 500 labs, and 50 have ten each. A lab has ten users, some with a second role or an override.
// worklist     The first page of 50, in turns of 2 s after a lead-in of 1 s. The audit trail finishes storing between
//              turns. The peer has the product's versions of Fastify and pg, and its pool size.
// growth       Each search is for another patient in reach, and counts are checked against the table.
// access-check A request asks about one user: ten permissions in ten labs, or one in one. Cerbos is asked over HTTP, with
//              a derived role for each role, a principal policy for each user with overrides, and no telemetry or log.
// in-process   Casbin's enforceSync, with RBAC by domain and no cache of decisions.
// events       From Postgres's commit timestamp to a NATS subscriber. The write is timed at the HTTP client.
// fairness     Half-hour recordings, on a new stack with two analysis threads.
// release      CPU time of all the stack's processes, from /proc, until every consumer has caught up.
// upload       The gateway's peak resident memory, on a new stack.
//
// Cerbos and Casbin are installed in the benchmark's own folder. A failed request, or a peer that answers differently,
// fails the command; a missed target does not.
import { Argument, Command, InvalidArgumentError } from 'commander';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { type Figure, present } from './figures';
import { accessCheck } from './rows/access-check';
import { events } from './rows/events';
import { fairness } from './rows/fairness';
import { growth } from './rows/growth';
import { inProcess } from './rows/in-process';
import { release } from './rows/release';
import { upload } from './rows/upload';
import { worklist } from './rows/worklist';
import { type Options, Run } from './run';

const ROWS: Record<string, (run: Run) => Promise<Figure[]>> = {
  worklist,
  growth,
  'access-check': accessCheck,
  'in-process': inProcess,
  events,
  fairness,
  upload,
  release,
};

function multipleOf(step: number): (text: string) => number {
  return (text) => {
    if (Number(text) > 0 && Number(text) % step === 0) return Number(text);
    throw new InvalidArgumentError(step === 1 ? 'Expected a whole number above 0.' : `Expected a multiple of ${step}.`);
  };
}

const command = new Command('npm run bench --')
  .addArgument(new Argument('[rows...]', 'the rows to run; without any, all').choices(Object.keys(ROWS)))
  .option('--data <folder>', 'where the seeded stacks and the peers are kept', '.bench')
  .option('--procedures <count>', 'how many to seed', multipleOf(20_000), 1_000_000)
  .option('--rounds <count>', 'for each side of a ratio', multipleOf(1), 3)
  .option('--rate <count>', 'changes a second, for the events', multipleOf(1), 100)
  .option('--upload <MB>', 'the larger upload', multipleOf(10), 2000)
  .parse();
if (process.platform !== 'linux') command.error('The benchmark reads /proc, and so needs Linux.');

console.log(`${availableParallelism()} × ${cpus()[0].model}, Node ${process.versions.node}, load ${loadavg()[0]}`);
await using run = new Run(command.opts<Options>());
for (const name of command.args.length > 0 ? command.args : Object.keys(ROWS)) {
  console.log(`\n## ${name}\n`);
  try {
    console.log(present(await ROWS[name](run)));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
