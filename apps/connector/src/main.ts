import { Connector } from './connector';
import { SetupError } from './log';
import { readSettings } from './settings';

const args = process.argv.slice(2);

try {
  await Connector.start(readSettings(args[0] === 'connect' ? args.slice(1) : args, process.env));
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`beatbox: ${error.message}`);
  process.exit(1);
}
// The first process of a container would otherwise ignore the signals. `disconnect` is the end of the launcher.
for (const event of ['SIGINT', 'SIGTERM', 'disconnect']) process.on(event, () => process.exit(0));
