import { type Permission, PERMISSION_NAMES, type Scoped } from '@beatbox/access';
import { type Endpoint, permissionsFor, type Route } from '@beatbox/contracts';
import { Injectable } from '@nestjs/common';
import type { Call } from '../context/call';
import { DecoratedMethods } from '../context/decorated-methods';
import { hasStatus, Problem } from '../errors/problem';
import type { Caller } from '../security/caller';
import { sha256 } from '../security/secrets';
import { fillIn, parseFilledIn } from '../validation/fill-in';
import { parseInput } from '../validation/input';
import { ENDPOINT } from './handle.decorator';

/** What is kept of a change for a retry. */
export interface Outcome {
  value: unknown;
  required: Call['required'];
  /** A digest of the caller's rules at the time. */
  rights?: string;
  /** What the caller could see at each unit that the change touched. */
  sight?: [Scoped, Permission[]][];
}

type Handler = (input: unknown, call: Call) => unknown;

const SEEING = PERMISSION_NAMES.filter((name) => /^(view|download)/.test(name));

/** Cuts the kept reply of any route to the rights that its caller has today. */
@Injectable()
export class Replays {
  private readonly digests = new WeakMap<Caller, string>();
  private readers?: { value: Endpoint; method: Handler }[];

  constructor(private readonly methods: DecoratedMethods) {}

  outcomeOf(call: Call, value: unknown): Outcome {
    const touched = [...call.audit.records, ...call.required.map(([, record]) => record)];
    const places = new Map(touched.map(({ unitPath }) => [unitPath.at(-1), { unitPath }]));
    const sight = [...places.values()].map((place): [Scoped, Permission[]] => [
      place,
      SEEING.filter((name) => call.can(name, place)),
    ]);
    return { value, required: call.required, rights: this.rightsOf(call.caller), sight };
  }

  /**
   * With the same rights, the reply is the same. With others, its record is read afresh, by the route that shows it. A reply
   * that no route shows is withheld if the caller now sees less where the change was made.
   */
  async replyTo(call: Call, { value, required, rights, sight = [] }: Outcome): Promise<unknown> {
    for (const [permission, record] of required) call.require(permission, record);
    if (value === undefined || rights === this.rightsOf(call.caller)) return fillIn(call.endpoint.reply, value);
    const afresh = await this.readAfresh(call, value);
    if (afresh) return afresh;
    const [permission] = sight.flatMap(([place, names]) => names.filter((name) => !call.can(name, place)));
    if (!permission) return fillIn(call.endpoint.reply, value);
    const detail = `This change was already made, but to see its reply needs the permission ${permission}.`;
    throw new Problem(403, 'missing-permission', detail, { permission });
  }

  private async readAfresh(call: Call, value: unknown): Promise<unknown> {
    this.readers ??= this.methods.with<Endpoint, Handler>(ENDPOINT).filter((one) => readsOneRecord(one.value));
    const reader = this.readers.find((one) => one.value.reply === call.endpoint.reply);
    const id = (value as { id?: string } | null)?.id;
    const needs = reader ? permissionsFor(reader.value) : [];
    if (!reader || !id || !needs.some((name) => call.caller.ability.canSomewhere(name))) return undefined;
    try {
      const shown = await reader.method(parseInput(reader.value.input, { params: { id }, query: {} }), call);
      return parseFilledIn(call.endpoint.reply, shown);
    } catch (error) {
      if (!hasStatus(error, 403, 404)) throw error;
      return undefined;
    }
  }

  private rightsOf(caller: Caller): string {
    const digest = this.digests.get(caller) ?? sha256(JSON.stringify(caller.ability.pack()));
    this.digests.set(caller, digest);
    return digest;
  }
}

function readsOneRecord(endpoint: Partial<Route>): boolean {
  return endpoint.http?.method === 'GET' && /^\/[^/]+\/\{id\}$/.test(endpoint.http.path);
}
