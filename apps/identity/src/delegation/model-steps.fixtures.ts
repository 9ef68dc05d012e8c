import { PERMISSION_NAMES, ROLE_IDS } from '@beatbox/access';
import type { Approval, Page } from '@beatbox/contracts';
import { type Api, eventually, type SingleSignOn, TestStack, unique } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Scim } from '../directories/directory.fixtures';
import { type Holding, isSigning, of, type Unit } from './model-rules.fixtures';
import type { Model, User } from './model-state.fixtures';

const DAY_MS = 86_400_000;
export const ENDS = [1, 2].map((days) => Date.now() + days * DAY_MS);
export const OVERRIDDEN = PERMISSION_NAMES.filter((name) =>
  /:user$|^confirm-(ecg|on)|^manage:|^view:p|^view-fac/.test(name),
);

export interface World {
  model: Model;
  root: User;
  users: User[];
  /** Both belong to the first user, in the first billing entity. */
  directory: Scim;
  sso: SingleSignOn;
  groupIds: Record<string, string>;
}

/** One random step. */
export interface Turn extends World {
  actor: User;
  user: User;
  unit: Unit;
  pick: <Item>(items: readonly Item[]) => Item;
  /** Makes a call, checks that it is allowed or refused as given, and returns the body of a success. */
  send: <Body = object>(api: Api | Scim, allowed: boolean, request: string, body?: object) => Promise<Body | undefined>;
}

/** Plays a step on the product and on the model, and says whether it changed anything. */
export type Step = (turn: Turn) => Promise<boolean>;

export const expiryOf = (until: number): string | null => (until === Infinity ? null : new Date(until).toISOString());
export const termsOf = ({ name, unit, until }: Holding): object => ({
  role: name,
  unitId: unit.id,
  expiresAt: expiryOf(until) ?? undefined,
});

export function anyHolding({ model, unit, pick }: Turn, kind: Holding['kind']): Holding {
  const own = model.ownRoles.map(({ id }) => id);
  const signing = 'confirm-ecg:reportpage';
  const names = {
    access: [''],
    role: [...ROLE_IDS, 'doctor', 'doctor', ...own, ...own],
    grant: [...OVERRIDDEN, signing, signing],
  };
  const name = pick(names[kind === 'deny' ? 'grant' : kind]);
  return { kind, name, unit, until: kind === 'access' ? Infinity : pick([Infinity, Infinity, ...ENDS]) };
}

function requestFor({ api }: User, method: string, { kind, name, unit, until }: Holding): [string, object?] {
  const part = kind === 'access' ? 'access' : kind === 'role' ? `roles/${name}` : `permissions/${name}`;
  const request = `${method} /users/${api.id}/${part}/${unit.id}`;
  if (method === 'DELETE' || kind === 'access') return [request];
  return [request, { expiresAt: expiryOf(until), ...(kind !== 'role' && { effect: kind }) }];
}

const change =
  (kind: Holding['kind']): Step =>
  async (turn) => {
    const { model, actor, user, pick, send } = turn;
    const method = pick(['PUT', 'PUT', 'DELETE']);
    const fresh = anyHolding(turn, kind);
    const { isMapped: _, ...holding } = method === 'DELETE' ? pick([fresh, ...of(user.held, kind)]) : fresh;
    const allowed =
      model.sees(actor, user) &&
      model.allows(actor, user, method, holding) &&
      !(kind === 'access' && model.waits(user, method, holding));
    await send(actor.api, allowed, ...requestFor(user, method, holding));
    if (allowed) model.submit({ user, method, holding, asker: actor });
    return allowed;
  };

const status: Step = async ({ model, actor, user, pick, send }) => {
  const active = user.inactive || user.left.size > 0 || pick([false, false, false, true]);
  const allowed = model.turn(actor, user, active);
  await send(actor.api, allowed, `POST /users/${user.api.id}/${active ? 'activate' : 'deactivate'}`);
  return allowed;
};

/** To the address of an account, whose owner then tries to accept. */
const invite: Step = async (turn) => {
  const { model, root, actor, users, pick, send } = turn;
  const [user, role] = [pick([turn.user, pick(users)]), anyHolding(turn, 'role')];
  const { email } = user.api;
  const body = { email, firstName: 'A', lastName: unique('B'), roles: [termsOf(role)] };
  const invited = await send<{ id: string }>(
    actor.api,
    actor !== user && model.invites(actor, role),
    'POST /users',
    body,
  );
  if (!invited) return false;
  const { anonymous, mailbox } = TestStack.shared;
  // An admin is also mailed about approvals and agents.
  let token: string | undefined;
  while (!token) token = /accept-invitation\?token=([\w-]+)/.exec(await mailbox.next(email))?.[1];
  const joins = model.accept(user, actor, role);
  await send(anonymous, joins, 'POST /auth/accept-invitation', { token });
  if (!joins) await root.api.delete(`/users/${invited.id}`);
  return joins;
};

/** The Superuser brings the end of a holding close, and it then ends with no call to say so. */
const expire: Step = async ({ model, root, users, pick }) => {
  // What ends along with a grant, or needs approval to end sooner, has tests of its own.
  const ending = users
    .filter((user) => !model.robots.some(({ owner }) => owner === user))
    .flatMap((user) => user.held.map((holding) => ({ user, holding })))
    .filter(
      ({ holding: { kind, name, until } }) =>
        until < Infinity && !name.startsWith('assign-') && !(kind === 'deny' && isSigning(name)),
    );
  if (ending.length === 0) return false;
  const { user, holding } = pick(ending);
  // A machine that is too busy to arrive in time tries again.
  let ms = 50;
  const end = await eventually(async () => {
    const until = Date.now() + (ms *= 2);
    const [request, body] = requestFor(user, 'PUT', { ...holding, until });
    await root.api.put(request.slice('PUT '.length), body);
    return until;
  });
  await sleep(Math.max(end + 5 - Date.now(), 0));
  model.make({ user, method: 'DELETE', holding, asker: root });
  return true;
};

const settle: Step = async ({ model, root, users, actor, pick, send }) => {
  if (model.requests.length === 0) return false;
  const request = pick(model.requests);
  const { user, method, holding, asker } = request;
  const { items } = await root.api.get<Page<Approval>>(`/approvals?userId=${user.api.id}`);
  const asked = items.filter(
    (one) => (one.role ?? one.permissions[0]) === holding.name && one.unitId === holding.unit.id,
  );
  expect(asked).toHaveLength(1);
  if (pick([true, false, false, false])) {
    const allowed = model.has(actor, 'view:user', holding.unit) && model.wields(actor, holding.unit, 'edit:user');
    await send(actor.api, allowed, `POST /approvals/${asked[0].id}/decline`);
    if (allowed) model.requests = model.requests.filter((other) => other !== request);
    return false;
  }
  const ownsItsDirectory = !!request.mapping && actor === users[0];
  const allowed =
    !ownsItsDirectory && model.isSecondAdmin(actor, asker, holding.unit) && model.allows(actor, user, method, holding);
  await send(actor.api, allowed, `POST /approvals/${asked[0].id}/approve`);
  if (allowed) model.make(request);
  return allowed;
};

export const BY_HAND: Record<string, Step> = {
  access: change('access'),
  role: change('role'),
  grant: change('grant'),
  deny: change('deny'),
  status,
  invite,
  expire,
  settle,
};
