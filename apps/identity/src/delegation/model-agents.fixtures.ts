import type { Approval, Page, ServiceAccountWithSecret, User as Shown } from '@beatbox/contracts';
import { connectAs, TestStack, unique } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { patchOf } from '../directories/directory.fixtures';
import { isAdministrative, isSame, isSigning, of, type OwnRole } from './model-rules.fixtures';
import type { Model, User } from './model-state.fixtures';
import { anyHolding, ENDS, expiryOf, type Step, termsOf, type Turn } from './model-steps.fixtures';

// The steps that change rights from a distance: a role's definition, a service account, a mapping, a directory and a provider.

const DEFINED = [
  'view:patient',
  'confirm-ecg:reportpage',
  'confirm-abp:reportpage',
  'view:user',
  'edit:user',
  'manage:integration',
];
const UNDEFINABLE = ['assign-permission:user', 'confirm-on-behalf:reportpage'];

function mayRedefine(model: Model, actor: User, role: OwnRole, permission: string, adds: boolean): boolean {
  const { id, tenant } = role;
  const mustLast = adds && isAdministrative(permission);
  const agents = [
    ...model.mappings,
    ...model.robots.flatMap(({ owner, held }) => of(held, 'role').map((one) => ({ owner, role: one }))),
  ].filter((agent) => agent.role.name === id);
  return (
    !permission.startsWith('assign-') &&
    (actor.superuser || model.tenantsOf(model.inReach(actor, actor.held)).includes(tenant)) &&
    model.wields(actor, tenant, 'edit:user') &&
    model.overrides(mustLast ? model.lasting(actor, Infinity) : actor, permission, tenant) &&
    !actor.held.some(({ name }) => name === id) &&
    (!mustLast || agents.every(({ owner, role: { unit } }) => !owner.inactive && model.wields(owner, unit, permission)))
  );
}

/** Puts a permission into a role, or takes it out. */
async function toggle(
  { model, users, root, actor: near, pick, send }: Turn,
  role: OwnRole,
  permission: string,
): Promise<boolean> {
  // Few could otherwise, since it takes rights over a whole billing entity.
  const actor = pick([near, ...[root, users[0], users[0]].filter(({ inactive }) => !inactive)]);
  const adds = !role.permissions.includes(permission);
  const permissions = adds ? [...role.permissions, permission] : role.permissions.filter((name) => name !== permission);
  const allowed = mayRedefine(model, actor, role, permission, adds);
  await send(actor.api, allowed, `PATCH /roles/${role.id}`, { permissions });
  if (!allowed) return false;
  const earlier = model.widenings.find((other) => other.role === role);
  model.widenings = model.widenings.filter((other) => other !== earlier);
  if (!adds || !isSigning(permission) || !model.strict.has(role.tenant)) role.permissions = permissions;
  else model.widenings.push(earlier?.permission === permission ? earlier : { role, permission, asker: actor });
  return true;
}

const define: Step = (turn) =>
  toggle(turn, turn.pick(turn.model.ownRoles), turn.pick([...DEFINED, ...DEFINED, ...UNDEFINABLE]));

const widen: Step = async (turn) => {
  const { model, users, root, pick, send } = turn;
  if (model.widenings.length === 0) await toggle(turn, model.ownRoles[0], 'confirm-holter:reportpage');
  if (model.widenings.length === 0) return false;
  const [widening, actor] = [
    pick(model.widenings),
    pick([root, ...users.slice(0, 2).filter(({ inactive }) => !inactive)]),
  ];
  const { role, permission, asker } = widening;
  const [{ id }] = (await root.api.get<Page<Approval>>(`/approvals?userId=${role.id}`)).items;
  const allowed = model.isSecondAdmin(actor, asker, role.tenant) && mayRedefine(model, actor, role, permission, true);
  await send(actor.api, allowed, `POST /approvals/${id}/approve`);
  if (!allowed) return false;
  role.permissions.push(permission);
  model.widenings = model.widenings.filter((other) => other !== widening);
  return true;
};

const robot: Step = async (turn) => {
  const { model, actor, unit, send } = turn;
  const role = anyHolding(turn, 'role');
  const backs = (until: number): boolean => model.backs(model.lasting(actor, until), role, 'manage:integration');
  const allowed = backs(0) && model.assigns(actor, role) && model.wields(actor, unit, 'assign-lab-access:user');
  const body = { name: unique('Robot'), unitId: unit.id, roles: [termsOf(role)] };
  const made = await send<ServiceAccountWithSecret>(actor.api, allowed, 'POST /service-accounts', body);
  if (!made) return false;
  expect(made.ownership.endsAt).toBe(expiryOf(ENDS.find((end) => !backs(end + 1)) ?? Infinity));
  const api = await connectAs(TestStack.shared, made);
  model.robots.push({ api, owner: actor, held: [role, ...of(actor.held, 'deny')], left: new Set() });
  return true;
};

const map: Step = async (turn) => {
  const { model, root, users, actor, groupIds, pick, send } = turn;
  const members = (group: string): User[] =>
    users.filter(({ groups, told }) => [...groups, ...(told?.groups ?? [])].includes(group));
  if (model.mappings.length > 0 && pick([true, false, false])) {
    const mapping = pick(model.mappings);
    await root.api.delete(`/group-mappings/${mapping.id}`);
    model.requests = model.requests.filter((request) => request.mapping !== mapping);
    model.realign(members(mapping.group), () => (model.mappings = model.mappings.filter((other) => other !== mapping)));
    return false;
  }
  const [group, role] = [pick(Object.keys(groupIds)), { ...anyHolding(turn, 'role'), until: Infinity }];
  const backs = (until: number): boolean =>
    model.backs(model.lasting(actor, until), role, 'create:user', 'edit:user', 'view:user', 'assign-lab-access:user');
  const isAtHome = model.tenantOf(role.unit) === model.units[0];
  // One that would end with its owner's grant, or that the directory may not fill, has tests of its own.
  if (backs(0) !== backs(Infinity) || role.name === 'billing-entity-admin' || !isAtHome) return false;
  const allowed = backs(0) && !model.mappings.some((other) => other.group === group && isSame(role, other.role));
  const made = await send<{ id: string }>(actor.api, allowed, 'POST /group-mappings', { group, ...termsOf(role) });
  if (made) model.realign(members(group), () => model.mappings.push({ id: made.id, group, role, owner: actor }));
  return allowed;
};

const group: Step = async ({ model, users, directory, groupIds, pick, send }) => {
  const [user, name] = [pick(users), pick(Object.keys(groupIds))];
  const path = `/Groups/${groupIds[name]}`;
  const { members } = await directory.ok('GET', path);
  const joins = !(members as { value: string }[]).some(({ value }) => value === user.api.id);
  const belongs = model.tenantsOf(user.held).includes(model.units[0]);
  const operation = { op: joins ? 'Add' : 'Remove', path: 'members', value: [{ value: user.api.id }] };
  if (joins && !belongs) expect((await directory.send('PATCH', path, patchOf(operation))).status).toBe(400);
  else await send(directory, true, `PATCH ${path}`, patchOf(operation));
  if (user === users[0] || (joins && !belongs)) return false;
  const groups = await directory.find('Groups', `members eq "${user.api.id}"`);
  model.realign([user], () => (user.groups = belongs ? groups.map(({ displayName }) => String(displayName)) : []));
  return true;
};

const leaver: Step = async ({ model, users, directory, pick, send }) => {
  const [home] = model.units;
  const user = pick([pick(users), ...users.filter((one) => model.hasLeft(one, home))]);
  const active = model.hasLeft(user, home);
  const isAbove =
    user === users[0] || user.held.some(({ name, unit }) => name === 'billing-entity-admin' && unit === home);
  const allowed = model.tenantsOf(user.held).includes(home) && !isAbove;
  await send(directory, allowed, `PATCH /Users/${user.api.id}`, patchOf({ op: 'replace', value: { active } }));
  if (allowed) model[active ? 'rejoin' : 'leave'](user, home);
  return allowed;
};

/** A login through the provider, which links someone at their first. */
const signOn: Step = async ({ model, users, sso, groupIds, pick }) => {
  const [[home], user] = [model.units, pick(users)];
  const isIn = (): boolean => model.tenantsOf(user.held).includes(home) && !model.hasLeft(user, home);
  if (!user.told && !isIn()) return false;
  const claimed = Object.keys(groupIds).filter(() => pick([true, false]));
  sso.provider.people.set(user.api.id, { email: user.api.email, groups: claimed });
  const groups = user === users[0] ? [] : claimed;
  const mappings = model.mappings.filter(({ group }) => groups.includes(group));
  const isStranger = !model.tenantsOf(user.held).includes(home) && !user.left.has(home);
  if (user.inactive && isStranger && mappings.length > 0) model.rejoin(user, home);
  model.realign([user], () => (user.told = { groups, mappings }));

  if (!isIn()) {
    await expect(sso.logIn(user.api.id)).rejects.toThrow(/no-access/);
    return true;
  }
  const { roles } = await (await sso.logIn(user.api.id)).get<Shown>('/me');
  const atHome = of(user.held, 'role').filter(({ unit }) => model.tenantOf(unit) === home);
  expect(roles.map(({ role, unitId }) => role + unitId).sort()).toEqual(
    atHome.map(({ name, unit }) => name + unit.id).sort(),
  );
  return true;
};

export const FROM_A_DISTANCE: Record<string, Step> = { define, widen, robot, map, group, leaver, signOn };
