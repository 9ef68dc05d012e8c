import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { prettyFactory } from 'pino-pretty';

const pretty = prettyFactory({
  translateTime: 'SYS:HH:MM:ss',
  messageFormat: '{service}: {msg}',
  ignore: 'pid,service',
  singleLine: true,
  errorLikeObjectKeys: [],
});

/** An error as the platform logs it, laid out as Node would print it. */
function errorText({ type, message, stack = [], cause, ...details }) {
  const title = [type, message, Object.keys(details).length > 0 && JSON.stringify(details)].filter(Boolean).join(': ');
  const frames = stack.filter((frame) => !/node_modules|node:/.test(frame)).map((frame) => `      at ${frame}\n`);
  return `    ${title}\n${frames.join('')}${cause ? `    caused by\n${errorText(cause)}` : ''}`;
}

function readable(line) {
  try {
    const { err, ...entry } = JSON.parse(line);
    return pretty(entry) + (err ? errorText(err) : '');
  } catch {
    return `${line}\n`;
  }
}

/** `beatbox up`, run from a development build. */
export class DevStack {
  #child;

  constructor(folder, inspected) {
    this.folder = folder;
    this.inspected = inspected;
  }

  get isRunning() {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  /** Resolves to whether it became ready. */
  async start() {
    const inspector = this.inspected && `--import=${import.meta.resolve('./inspect.mjs')}?process=${this.inspected}`;
    const NODE_OPTIONS = [process.env.NODE_OPTIONS, '--enable-source-maps', inspector].filter(Boolean).join(' ');
    const child = spawn(process.execPath, [`${this.folder}/cli.js`, 'up'], {
      env: { ...process.env, NODE_OPTIONS },
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    });
    this.#child = child;
    createInterface(child.stdout).on('line', (line) => process.stdout.write(readable(line)));
    const [first] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
    return first === 'ready';
  }

  restart(names) {
    this.#child.send({ restart: names });
  }

  async stop() {
    if (!this.isRunning) return;
    this.#child.kill('SIGINT');
    await once(this.#child, 'exit');
  }
}
