import type { Endpoint } from '@beatbox/contracts';
import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { unavailable } from '../errors/problem';
import type { ReplyEnvelope } from '../nats/envelope';
import { compiled } from '../validation/compiled';
import { fillIn } from '../validation/fill-in';

const TRIES = 40;
const PAUSE_MS = 25;

/**
 * During an upgrade, a replica of the previous release may answer, without the fields that have been added since. Those
 * that have a default are filled in. For others the question is put again, until a new replica answers: a guess could
 * end up in a signed report.
 */
export async function untilComplete(
  { reply: schema, effect, service }: Pick<Endpoint, 'reply' | 'effect' | 'service'>,
  ask: () => Promise<ReplyEnvelope>,
): Promise<ReplyEnvelope> {
  for (let tries = 1; ; tries++) {
    const reply = await ask();
    if (reply.problem || reply.value === undefined) return reply;
    const parsed = compiled(schema).safeParse(reply.value);
    if (parsed.success) return { ...reply, value: parsed.data };
    const value: unknown = fillIn(schema, reply.value);
    // A change has been made, and must not be made again.
    if (effect === 'change' || !lacksField(schema, value)) return { ...reply, value };
    if (tries === TRIES) throw unavailable(`The ${service} service of this release`);
    await sleep(PAUSE_MS);
  }
}

function lacksField(schema: z.ZodType, value: unknown): boolean {
  const at = (path: PropertyKey[]): unknown => path.reduce((part, key) => Reflect.get(Object(part), key), value);
  return schema.safeParse(value).error?.issues.some(({ path }) => at(path) === undefined) ?? false;
}
