import { Ability, type PackedRules, type Permission, type Scoped } from '@beatbox/access';
import createClient, { type Client } from 'openapi-fetch';
import { type FeedMessage, type FeedOptions, follow } from './feed';
import { ApiProblem, isProblem } from './problem';
import { type RecordingOptions, RecordingUpload } from './recording';
import { Session, type SessionOptions } from './session';
import { answerTo, newPkcePair, type SsoAttempt, type SsoCodes } from './sso';
import type {
  Answer,
  Arguments,
  Body,
  Call,
  Item,
  ListPath,
  Method,
  PathOf,
  Reply,
  Schemas,
  UploadMethod,
  UploadOptions,
  UploadPath,
  Verb,
} from './types';

export interface BeatBoxOptions extends SessionOptions {
  /** The gateway's address, without /v1. */
  url: string;
}

type Untyped = Record<string, Record<Verb, { responses: { 200: { content: { '*/*': unknown } } } }>>;

/** How long `can` trusts an ability. The API itself always applies the present one. */
const ABILITY_LIFE_MS = 30_000;

const needsToken = (path: string): boolean => !path.startsWith('/auth/') || path === '/auth/logout';

/** The BeatBox API as one user or program. Paths are under /v1, and anything but a success throws an `ApiProblem`. */
export class BeatBox {
  private readonly http: Client<Untyped>;
  private readonly session: Session;
  private issued?: { ability: Ability; staleAt: number };

  constructor({ url, ...options }: BeatBoxOptions) {
    this.http = createClient({ baseUrl: `${url.replace(/\/$/, '')}/v1` });
    this.session = new Session((path, body) => this.json('post', path, { body }), options);
  }

  logIn(body: Body<'post', '/auth/login'>): Promise<Schemas['Tokens']> {
    this.issued = undefined;
    return this.session.logIn('/auth/login', body);
  }

  /** Starts a login through a provider. Keep what this returns, and open its `authorizationUrl` in a browser. */
  async startSso(options: Omit<Body<'post', '/auth/sso/start'>, 'codeChallenge'>): Promise<SsoAttempt> {
    const { codeVerifier, codeChallenge } = await newPkcePair();
    return { ...(await this.post('/auth/sso/start', { body: { ...options, codeChallenge } })), codeVerifier };
  }

  /** Finishes it, with the address that the browser came back to. After a refusal that asks for a code, call it again. */
  async finishSso(attempt: SsoAttempt, returnedTo: string, codes: SsoCodes = {}): Promise<Schemas['Tokens']> {
    this.issued = undefined;
    return this.session.logIn('/auth/sso/finish', { ...answerTo(attempt, returnedTo), ...codes });
  }

  async logOut(): Promise<void> {
    try {
      await this.post('/auth/logout');
    } finally {
      this.issued = undefined;
      this.session.forget();
    }
  }

  get<Path extends PathOf<'get'>>(path: Path, ...[options]: Arguments<'get', Path>): Promise<Reply<'get', Path>> {
    return this.json('get', path, options);
  }

  post<Path extends PathOf<'post'>>(path: Path, ...[options]: Arguments<'post', Path>): Promise<Reply<'post', Path>> {
    return this.json('post', path, options);
  }

  put<Path extends PathOf<'put'>>(path: Path, ...[options]: Arguments<'put', Path>): Promise<Reply<'put', Path>> {
    return this.json('put', path, options);
  }

  patch<Path extends PathOf<'patch'>>(
    path: Path,
    ...[options]: Arguments<'patch', Path>
  ): Promise<Reply<'patch', Path>> {
    return this.json('patch', path, options);
  }

  delete<Path extends PathOf<'delete'>>(
    path: Path,
    ...[options]: Arguments<'delete', Path>
  ): Promise<Reply<'delete', Path>> {
    return this.json('delete', path, options);
  }

  /** Every item of a list. A page is fetched when the one before has been read. */
  async *list<Path extends ListPath>(path: Path, ...[options]: Arguments<'get', Path>): AsyncGenerator<Item<Path>> {
    let call: Call = options ?? {};
    for (;;) {
      const page = await this.json<{ items: Item<Path>[]; nextCursor: string | null }>('get', path, call);
      yield* page.items;
      if (page.nextCursor === null) return;
      call = { ...call, query: { ...call.query, cursor: page.nextCursor } };
    }
  }

  /**
   * Gives a procedure its recording, in pieces, and carries on after a broken connection. Called again with the same
   * files, as after an abort or a `wrong-patient` refusal, it sends only what the gateway lacks.
   */
  uploadRecording(
    procedureId: string,
    files: readonly File[],
    options: RecordingOptions = {},
  ): Promise<Schemas['Procedure']> {
    return new RecordingUpload(this.send.bind(this), procedureId, files, options).run();
  }

  /** Sends files as one multipart request. */
  upload<Path extends UploadPath<M>, M extends UploadMethod = 'post'>(
    path: Path,
    options: UploadOptions<M, Path>,
  ): Promise<Reply<M, Path>> {
    const { method = 'post', files, fields = {}, ...call } = options;
    const body = new FormData();
    for (const [name, value] of Object.entries(fields))
      if (value !== undefined) body.append(name, typeof value === 'string' ? value : JSON.stringify(value));
    for (const file of files) body.append('file', file);
    return this.json(method, path, { ...(call as Call), body });
  }

  /** A reply that is not JSON, such as a PDF or a CSV export, under the name that the API gives it. */
  async download<Path extends PathOf<'get'>>(path: Path, ...[options]: Arguments<'get', Path>): Promise<File> {
    const { data, response } = await this.send('get', path, { ...(options as Call | undefined), parseAs: 'blob' });
    const blob = data as Blob;
    return new File([blob], fileNameOf(response), { type: blob.type });
  }

  /** Procedure events as they happen, with none missed across a broken connection. */
  events(options: FeedOptions = {}): AsyncGenerator<FeedMessage> {
    const { query, signal } = options;
    return follow(async (after) => {
      const { data } = await this.send('get', '/events', { query: { ...query, after }, signal, parseAs: 'stream' });
      return data as ReadableStream<Uint8Array>;
    }, options);
  }

  /** The caller's present rights. */
  async ability(): Promise<Ability> {
    // CASL does not see the operators in an object of another realm, which is what `fetch` gives a Jest test.
    const ability = Ability.unpack(
      JSON.parse(await this.json('get', '/me/ability', { parseAs: 'text' })) as PackedRules,
    );
    this.issued = { ability, staleAt: Date.now() + ABILITY_LIFE_MS };
    return ability;
  }

  /** Whether the caller holds a permission for a record, or for anything else with a `unitPath`. */
  async can(permission: Permission, record: Scoped): Promise<boolean> {
    const { issued } = this;
    return (issued && Date.now() < issued.staleAt ? issued.ability : await this.ability()).can(permission, record);
  }

  private async json<Json>(method: Method, path: string, call: Call = {}): Promise<Json> {
    return (await this.send(method, path, call)).data as Json;
  }

  private async send(method: Verb, path: string, call: Call): Promise<Answer> {
    if (!needsToken(path)) return this.attempt(method, path, call);
    const token = await this.session.token();
    try {
      return await this.attempt(method, path, call, token);
    } catch (error) {
      if (!isProblem(error) || error.status !== 401) throw error;
      return this.attempt(method, path, call, await this.session.token(token));
    }
  }

  private async attempt(
    method: Verb,
    address: string,
    { path, query, body, headers, ...rest }: Call,
    token?: string,
  ): Promise<Answer> {
    const isForm = body instanceof URLSearchParams;
    const { data, error, response } = await this.http.request(method, address, {
      ...rest,
      ...(isForm && { bodySerializer: String }),
      params: { path, query },
      body,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(isForm && { 'content-type': 'application/x-www-form-urlencoded' }),
        ...headers,
      },
    } as never);
    if (!response.ok) throw ApiProblem.from(response.status, error);
    return { data, response };
  }
}

function fileNameOf({ headers }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? 'download');
}
