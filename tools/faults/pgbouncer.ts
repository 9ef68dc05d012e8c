import { isListening, LOOPBACK, reservePort } from '@beatbox/platform';
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { spawnTied, Supervised } from '../../apps/cli/src/local/supervised';

const env = { PATH: `${process.env['PATH']}${delimiter}/usr/sbin` };

export const HAS_PGBOUNCER = spawnSync('pgbouncer', ['--version'], { env }).status === 0;

/** PgBouncer in session mode, in front of the server at an administrator's URL, which it asks for passwords. */
export async function startPgBouncer(url: string): Promise<{ port: number; server: Supervised }> {
  const { hostname, port: serverPort, username, password } = new URL(url);
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'beatbox-pgbouncer-')), await reservePort()];
  const [users, config] = [join(folder, 'users'), join(folder, 'pgbouncer.ini')];
  const lines = [
    '[databases]',
    `* = host=${hostname} port=${serverPort}`,
    '[pgbouncer]',
    `listen_addr = ${LOOPBACK}`,
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'pool_mode = session',
    'max_client_conn = 500',
    'default_pool_size = 25',
    'auth_type = scram-sha-256',
    `auth_file = ${users}`,
    `auth_user = ${username}`,
    // It refuses to run as root.
    process.getuid?.() === 0 ? 'user = nobody' : '',
  ];
  chmodSync(folder, 0o755);
  writeFileSync(users, `"${username}" "${password}"\n`);
  writeFileSync(config, lines.join('\n'));
  const server = new Supervised(
    {
      name: 'pgbouncer',
      spawn: () => spawnTied('pgbouncer', [config], 'ignore', { env }),
      isReady: () => isListening(port),
      release: () => rmSync(folder, { recursive: true }),
    },
    () => undefined,
  );
  await server.start();
  return { port, server };
}
