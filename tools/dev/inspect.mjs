// Loaded into every process of the stack. It opens the debugger's port, on loopback, in the one that was asked for.
import { open } from 'node:inspector';
import { basename } from 'node:path';
import { isMainThread } from 'node:worker_threads';

const wanted = new URL(import.meta.url).searchParams.get('process');
if (isMainThread && basename(process.argv[1] ?? '', '.js') === wanted) open(9229, '127.0.0.1');
