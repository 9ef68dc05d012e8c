import { PERMISSION_NAMES, PERMISSIONS, ROLE_IDS, ROLES } from '@beatbox/access';
import { Clinic, logIn, TestStack, unique } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';

/**
 * The rules of docs/clinic/administration.md, written again on lists of names. It shares the role table with the product,
 * and none of its logic. A user is `{active, held}`, and each holding is `[kind, name, unit]`.
 */
class Model {
  constructor(private readonly units) {}

  above = (unit) => (unit ? [unit, ...this.above(this.units.find(({ id }) => id === unit.parentId))] : []);
  below = (unit) => this.units.filter((other) => this.above(other).includes(unit));
  of = (held, kind) => held.filter((holding) => holding[0] === kind);
  over = (held, unit) => held.filter(([, , at]) => this.above(unit).includes(at));
  covers = (held, unit) => this.of(this.over(held, unit), 'access').length > 0;

  has(user, permission, unit) {
    if (user.superuser) return !/^confirm-(abp|ecg|holter)/.test(permission);
    const here = this.over(user.held, unit);
    const named = (kind) => this.of(here, kind).some(([, name]) => name === permission);
    const byRole = this.of(here, 'role').some(([, role]) => PERMISSIONS[permission].roles.includes(role));
    return !named('deny') && (named('grant') || byRole);
  }

  wields = (actor, permission, unit) => this.below(unit).every((each) => this.has(actor, permission, each));
  assigns = (actor, role, unit) =>
    [null, unit.level].includes(ROLES[role].heldAt) && this.wields(actor, ROLES[role].assignedWith, unit);
  outranks = (actor, held) =>
    this.of(held, 'role').every(([, role, at]) => !ROLES[role].heldAt || this.assigns(actor, role, at));
  sees = (actor, user) => actor.superuser || user.held.some(([, , at]) => this.has(actor, 'view:user', at));

  overrides(actor, permission, unit) {
    const { roles } = PERMISSIONS[permission];
    const isTheirs = this.wields(actor, permission, unit) || roles.some((role) => this.assigns(actor, role, unit));
    return roles.length > 0 && isTheirs && this.wields(actor, 'assign-permission:user', unit);
  }

  invites = (actor, role, unit) =>
    this.assigns(actor, role, unit) &&
    ['create:user', 'assign-lab-access:user'].every((permission) => this.wields(actor, permission, unit));

  changesStatus = (actor, user) =>
    actor !== user &&
    this.sees(actor, user) &&
    this.outranks(actor, user.held) &&
    this.of(user.held, 'access').every(([, , at]) => this.wields(actor, 'edit:user', at));

  /** What the user holds after the change, or nothing if it must be refused. */
  after(actor, user, method, [kind, name, unit]) {
    if (actor === user || !this.sees(actor, user) || !this.wields(actor, 'edit:user', unit)) return undefined;
    if (kind !== 'role' && !this.outranks(actor, this.over(user.held, unit))) return undefined;
    if (kind === 'access' && !this.wields(actor, 'assign-lab-access:user', unit)) return undefined;
    if (kind === 'role' && !this.assigns(actor, name, unit)) return undefined;
    if (['grant', 'deny'].includes(kind) && !this.overrides(actor, name, unit)) return undefined;

    const rest = user.held.filter((holding) => holding[1] !== name || holding[2] !== unit);
    if (method === 'PUT')
      return kind === 'access' || this.covers(rest, unit) ? [...rest, [kind, name, unit]] : undefined;
    const lost = rest.filter(([, , at]) => !this.covers(rest, at));
    const liftsDenies = this.of(lost, 'deny').every(([, permission, at]) => this.overrides(actor, permission, at));
    return this.outranks(actor, lost) && liftsDenies ? rest.filter((holding) => !lost.includes(holding)) : undefined;
  }
}

const STEPS = 300;
const KINDS = ['access', 'access', 'role', 'role', 'role', 'grant', 'grant', 'deny', 'status', 'invite'];
const OVERRIDDEN = PERMISSION_NAMES.filter((name) => /:user$|^confirm-(ecg|on)|^manage|^view:p|^view-fac/.test(name));
const pick = (items, choice) => items[choice % items.length];

async function setUp() {
  const [home, away] = [await Clinic.create(), await Clinic.create()];
  const sibling = await home.addLab();
  const units = [home, away].flatMap(({ billingEntity, organisation, facility, lab }) => [
    billingEntity,
    organisation,
    facility,
    lab,
  ]);
  const hire = async (...roles) => ({
    api: await home.hire(...roles.map(([role, { id }]) => ({ role, unitId: id }))),
    active: true,
    held: roles.flatMap(([role, unit]) => [
      ['access', '', unit],
      ['role', role, unit],
    ]),
  });
  const users = [
    await hire(['billing-entity-admin', home.billingEntity]),
    await hire(['organisation-admin', home.organisation], ['viewer', away.lab]),
    await hire(['facility-admin', home.facility], ['doctor', home.lab]),
    await hire(['lab-admin', home.lab], ['viewer', sibling]),
    await hire(['lab-admin', sibling]),
    await hire(['facility-admin', away.facility]),
    await hire(['doctor', home.lab]),
    await hire(['viewer', home.facility], ['reviewer', away.lab]),
  ];
  return { units: [...units, sibling], users, root: { api: home.superuser, superuser: true, active: true } };
}

/** Turns two random numbers into a call, and plays it on the model. */
function play(model, { actor, user, unit, kind }, which, how) {
  const path = `/users/${user.api.id}`;
  const role = pick(ROLE_IDS, which);
  if (kind === 'invite') {
    const body = {
      email: `${unique('model')}@clinic.test`,
      firstName: 'A',
      lastName: 'B',
      roles: [{ role, unitId: unit.id }],
    };
    return { request: ['POST', '/users', body], allowed: model.invites(actor, role, unit) };
  }
  if (kind === 'status') {
    const request = ['POST', `${path}/${user.active ? 'deactivate' : 'activate'}`];
    const allowed = model.changesStatus(actor, user);
    if (allowed) user.active = !user.active;
    return { request, allowed };
  }
  const method = how % 3 > 0 ? 'PUT' : 'DELETE';
  const fresh = [kind, { access: '', role }[kind] ?? pick(OVERRIDDEN, which), unit];
  const holding = method === 'DELETE' ? pick([fresh, ...model.of(user.held, kind)], which) : fresh;
  const [, name, { id }] = holding;
  const part = { access: 'access', role: `roles/${name}` }[kind] ?? `permissions/${name}`;
  const body = method === 'PUT' && part.startsWith('permissions') ? { effect: kind } : undefined;
  const after = model.after(actor, user, method, holding);
  user.held = after ?? user.held;
  return { request: [method, `${path}/${part}/${id}`, body], allowed: Boolean(after) };
}

async function expectStored(root, user) {
  const { status, access, roles, overrides } = await root.api.get(`/users/${user.api.id}`);
  const stored = [
    ...access.map(({ unitId }) => `access  ${unitId}`),
    ...roles.map(({ role, unitId }) => `role ${role} ${unitId}`),
    ...overrides.map(({ effect, permission, unitId }) => `${effect} ${permission} ${unitId}`),
  ];
  const modelled = user.held.map(([kind, name, { id }]) => `${kind} ${name} ${id}`);
  expect([status === 'active', stored.sort()]).toEqual([user.active, modelled.sort()]);
}

async function expectEnforced(model, { root, users, units }) {
  // The four permissions that reach upward are left to the tests of libs/access.
  const downward = (name) => !/^view-(billing-entity|organisation|facility|lab):/.test(name);
  for (const unit of units) {
    for (const user of users.filter(({ active }) => active)) {
      const { permissions } = await user.api.get(`/me/permissions?unitId=${unit.id}`);
      expect(permissions.filter(downward)).toEqual(
        PERMISSION_NAMES.filter((name) => downward(name) && model.has(user, name, unit)),
      );
    }
    for (const permission of OVERRIDDEN) {
      const checks = users.map(({ api }) => ({ userId: api.id, permission, unitId: unit.id }));
      const { results } = await root.api.post('/access/check', { checks });
      const { items } = await root.api.get(`/access/who-can?permission=${permission}&unitId=${unit.id}`);
      const checked = checks.filter((_, index) => results[index].allowed).map(({ userId }) => userId);
      expect(items.map(({ id }) => id).sort()).toEqual(checked.sort());
    }
  }
}

describe('random admin calls', () => {
  it.each([1, 2])('are allowed and refused as an independent model says, with seed %i', async (seed) => {
    const world = await setUp();
    const { units, users, root } = world;
    const model = new Model(units);
    const delegated = [];

    const choices = fc.noBias(fc.array(fc.nat(9999), { minLength: 7, maxLength: 7 }));
    for (const [step, [who, whom, where, what, which, how, aim]] of fc
      .sample(choices, { seed, numRuns: STEPS })
      .entries()) {
      // Mostly aim at what is near at hand, or nearly every call would be a 404.
      const near = (all, isLikely) => (aim % 5 > 0 && all.some(isLikely) ? all.filter(isLikely) : all);
      const awake = [root, ...users.filter(({ active }) => active)];
      const actor = pick(
        near(awake, (one) => units.some((at) => model.has(one, 'view:user', at))),
        who,
      );
      const user = pick(
        near(users, (other) => model.sees(actor, other)),
        whom,
      );
      const unit = pick(
        near(units, (at) => model.has(actor, 'view:user', at)),
        where,
      );
      const kind = pick(KINDS, what);

      const { request, allowed } = play(model, { actor, user, unit, kind }, which, how);
      const { status } = await actor.api.send(...request);
      expect([step, request, String(status)]).toEqual([
        step,
        request,
        expect.stringMatching(allowed ? /^20[01]/ : /^40[0349]/),
      ]);
      if (allowed && kind === 'status' && user.active) user.api = await logIn(TestStack.shared, user.api.email);
      if (allowed && actor !== root) delegated.push(kind);
      await expectStored(root, user);
    }
    expect(new Set(delegated)).toEqual(new Set(KINDS));
    expect(delegated.length).toBeGreaterThan(STEPS / 10);
    await expectEnforced(model, world);
  });
});
