import { keepsSecurity } from './openapi';
import { resolve, type Schema, SchemaComparer } from './schemas';

interface Reference {
  $ref?: string;
}

interface Message extends Reference {
  contentType?: string;
  payload?: Schema;
  headers?: Schema;
}

interface Channel {
  address: string | null;
  parameters?: Record<string, { enum?: string[]; default?: string }>;
  servers?: Reference[];
  messages: Record<string, Message>;
}

export interface AsyncApi {
  defaultContentType: string;
  servers: Record<string, { protocol: string; security?: object[] }>;
  channels: Record<string, Channel>;
  operations: Record<string, { action: string; channel: Reference }>;
}

/** What the later document removes or tightens. BeatBox sends every message, so each is judged as a reply. */
export function asyncApiBreaks(earlier: AsyncApi, later: AsyncApi): string[] {
  const schemas = new SchemaComparer(earlier, later, 'reply');

  function* ofMessage(was: Message, now: Message, at: string): Generator<string> {
    const [before, after] = [resolve(earlier, was), resolve(later, now)];
    if ((before.contentType ?? earlier.defaultContentType) !== (after.contentType ?? later.defaultContentType))
      yield `${at}: the content type changed`;
    for (const part of ['payload', 'headers'] as const)
      yield* schemas.breaks(before[part] ?? {}, after[part] ?? {}, `${at} ${part}`);
  }

  function* ofChannel(was: Channel, now: Channel, at: string): Generator<string> {
    if (was.address !== now.address) yield `${at}: the address changed`;
    for (const { $ref } of was.servers ?? [])
      if (now.servers?.every((server) => server.$ref !== $ref)) yield `${at}: no longer on ${$ref}`;
    yield* ofEach(was.parameters, now.parameters, `${at} parameter`, function* (before, after, where) {
      if (before.default !== after.default) yield `${where}: the default changed`;
      yield* schemas.breaks(before, after, where);
    });
    yield* ofEach(was.messages, now.messages, `${at} message`, ofMessage);
  }

  return [
    ...ofEach(earlier.servers, later.servers, 'server', function* (was, now, at) {
      if (was.protocol !== now.protocol) yield `${at}: the protocol changed`;
      if (!keepsSecurity(was.security, now.security)) yield `${at}: the security changed`;
    }),
    ...ofEach(earlier.channels, later.channels, 'channel', ofChannel),
    ...ofEach(earlier.operations, later.operations, 'operation', function* (was, now, at) {
      if (was.action !== now.action || was.channel.$ref !== now.channel.$ref) yield `${at}: changed`;
    }),
  ];
}

function* ofEach<Part>(
  was: Record<string, Part> = {},
  now: Record<string, Part> = {},
  kind: string,
  compare: (was: Part, now: Part, at: string) => Iterable<string>,
): Generator<string> {
  for (const [name, part] of Object.entries(was)) {
    if (name in now) yield* compare(part, now[name], `${kind} ${name}`);
    else yield `${kind} ${name}: removed`;
  }
}
