import { labelOf, type Role, ROLES } from '@beatbox/access';
import type { Lab, Tokens, Unit, User } from '@beatbox/contracts';
import { randomUUID } from 'node:crypto';
import { Api } from './api';
import { SUPERUSER, TestStack } from './stack';

export const PASSWORD = 'correct horse battery staple';

/** Someone who is logged in. */
export class Person extends Api {
  constructor(
    url: string,
    readonly id: string,
    readonly email: string,
    readonly tokens: Tokens,
  ) {
    super(url, tokens.accessToken);
  }
}

export function unique(prefix: string): string {
  return `${prefix}-${randomUUID().slice(0, 8)}`;
}

export async function logIn(stack: TestStack, email: string, password: string = PASSWORD): Promise<Person> {
  const tokens = await stack.anonymous.post<Tokens>('/auth/login', { email, password });
  const { id } = await new Api(stack.url, tokens.accessToken).get<User>('/me');
  return new Person(stack.url, id, email, tokens);
}

/** Trades a service account's secret for a token. */
export async function connectAs(
  stack: TestStack,
  { clientId, clientSecret }: { clientId: string; clientSecret: string },
): Promise<Api> {
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: clientId,
    client_secret: clientSecret,
  });
  const reply = await fetch(`${stack.url}/v1/auth/token`, { method: 'POST', body });
  return new Api(stack.url, ((await reply.json()) as { access_token: string }).access_token);
}

const superusers = new Map<string, Promise<Person>>();

export function superuserOf(stack: TestStack): Promise<Person> {
  // A new login every few minutes, because a long run outlasts an access token.
  const key = `${stack.url} ${Math.floor(performance.now() / 300_000)}`;
  const known = superusers.get(key) ?? logIn(stack, SUPERUSER.email, SUPERUSER.password);
  superusers.set(key, known);
  return known;
}

/** A new tenant with one unit of each level, made through the API. */
export class Clinic {
  private readonly staff = new Map<Role, Promise<Person>>();

  private constructor(
    readonly stack: TestStack,
    readonly superuser: Person,
    readonly billingEntity: Unit,
    readonly organisation: Unit,
    readonly facility: Unit,
    readonly lab: Lab,
  ) {}

  static async create(labFields: object = {}, stack: TestStack = TestStack.shared): Promise<Clinic> {
    const superuser = await superuserOf(stack);
    const create = <Made>(path: string, fields: object): Promise<Made> =>
      superuser.post(path, { name: unique('Unit'), country: 'AU', ...fields });
    const billingEntity = await create<Unit>('/billing-entities', {});
    const organisation = await create<Unit>('/organisations', { parentId: billingEntity.id });
    const facility = await create<Unit>('/facilities', { parentId: organisation.id });
    const lab = await create<Lab>('/labs', { parentId: facility.id, timeZone: 'Australia/Sydney', ...labFields });
    return new Clinic(stack, superuser, billingEntity, organisation, facility, lab);
  }

  /** A sibling of `lab`, unless `fields` names another parent. */
  addLab(fields: object = {}): Promise<Lab> {
    return this.superuser.post('/labs', {
      name: unique('Lab'),
      country: 'AU',
      timeZone: 'Australia/Sydney',
      parentId: this.facility.id,
      ...fields,
    });
  }

  /** The unit at which this clinic's holder of a role holds it: an admin's own level, and otherwise the lab. */
  unitFor(role: Role): Unit {
    const { billingEntity, organisation, facility, lab } = this;
    return { 'billing-entity': billingEntity, organisation, facility, lab }[ROLES[role].heldAt ?? 'lab'];
  }

  /** The clinic's holder of a role, hired on first use. A test that changes someone's rights hires its own. */
  as(role: Role): Promise<Person> {
    const person = this.staff.get(role) ?? this.hire(role);
    this.staff.set(role, person);
    return person;
  }

  /** Invites someone new, who accepts and logs in. */
  async hire(...roles: (Role | { role: string; unitId: string; expiresAt?: string })[]): Promise<Person> {
    const email = `${unique('staff')}@clinic.test`;
    const held = roles.map((role) => (typeof role === 'string' ? { role, unitId: this.unitFor(role).id } : role));
    await this.superuser.post('/users', { email, firstName: 'Test', lastName: labelOf(held[0]), roles: held });
    await this.stack.anonymous.post('/auth/accept-invitation', {
      token: await this.stack.mailbox.nextToken(email),
      password: PASSWORD,
    });
    return logIn(this.stack, email);
  }

  /** A new service account with a role, and a token. */
  async connect(role: Role): Promise<Api> {
    const unitId = this.unitFor(role).id;
    const account = { name: unique('System'), unitId, roles: [{ role, unitId }] };
    return connectAs(this.stack, await this.superuser.post('/service-accounts', account));
  }
}
