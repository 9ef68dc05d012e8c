import { SERVICES } from '@beatbox/contracts';
import { SetupError } from '@beatbox/platform';
import { spawnSync } from 'node:child_process';
import { entryPointOf } from '../installation';
import { findInstallation } from '../local/data-folder';

/** Each service migrates its own schema, as its own role. */
export async function migrate(): Promise<void> {
  const installation = await findInstallation();
  for (const [stream, copies] of Object.entries(await installation.provision()))
    console.log(`The stream ${stream} has ${copies === 1 ? 'one copy' : `${copies} copies`}.`);
  for (const service of SERVICES) {
    const env = installation.environmentOf(service);
    const { status } = spawnSync(process.execPath, [entryPointOf(service), 'migrate'], { env, stdio: 'inherit' });
    if (status !== 0) throw new SetupError(`The migrations of ${service} failed, and were rolled back.`);
    console.log(`${service} is up to date.`);
  }
}
