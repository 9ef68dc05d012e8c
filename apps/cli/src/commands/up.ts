import { SetupError } from '@beatbox/platform';
import { PROCESSES } from '../installation';
import { DataFolder } from '../local/data-folder';
import { startWithSuperuser } from '../local/first-superuser';
import { LocalStack, type Scale } from '../local/stack';

const MAX_REPLICAS = 16;

export async function up(options: { scale?: string }): Promise<void> {
  const stack = new LocalStack(new DataFolder(), parseScale(options.scale));
  const told = new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'].forEach((event) => process.on(event, resolve)),
  );
  try {
    const firstLogin = await Promise.race([startWithSuperuser(stack), told.then(() => undefined)]);
    if (firstLogin !== undefined) {
      console.log(
        `\nBeatBox is ready at ${stack.url}\n  API docs   ${stack.url}/docs\n  Data       ${stack.data.root}\n${firstLogin}`,
      );
      // `npm run dev` names the processes that it has rebuilt.
      process.on('message', ({ restart }: { restart: string[] }) => stack.restart(restart));
      process.send?.('ready');
      await told;
    }
  } finally {
    await stack.stop();
  }
  process.exit(0);
}

function parseScale(text = ''): Scale {
  const names: readonly string[] = PROCESSES;
  const pairs = text
    .split(',')
    .filter(Boolean)
    .map((pair) => {
      const [, name = '', count = ''] = /^([\w-]+)=(\d+)$/.exec(pair.trim()) ?? [];
      if (!names.includes(name) || Number(count) > MAX_REPLICAS) {
        throw new SetupError(
          `--scale takes name=count, with a count up to ${MAX_REPLICAS} and a name among ${names.join(', ')}.`,
        );
      }
      return [name, Number(count)];
    });
  return Object.fromEntries(pairs) as Scale;
}
