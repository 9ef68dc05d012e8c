import { PERMISSION_NAMES } from '@beatbox/access';
import { Clinic, logIn, SingleSignOn, TestStack } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { Scim } from '../directories/directory.fixtures';
import { FROM_A_DISTANCE } from './model-agents.fixtures';
import { isSigning } from './model-rules.fixtures';
import { accessTo, Model } from './model-state.fixtures';
import { BY_HAND, ENDS, expiryOf, OVERRIDDEN, type World } from './model-steps.fixtures';

const STEPS = 300;
const PLAYS = { ...BY_HAND, ...FROM_A_DISTANCE };
const KINDS = [...Object.keys(PLAYS), 'access', 'role', 'role', 'role', 'grant', 'grant', 'define', 'map', 'settle'];

async function setUp(): Promise<World> {
  const [home, away] = [await Clinic.create(), await Clinic.create()];
  const sibling = await home.addLab();
  const units = [home, away].flatMap((one) => [one.billingEntity, one.organisation, one.facility, one.lab]);
  const model = new Model([...units, sibling]);
  for (const tenant of [home.billingEntity, away.billingEntity]) {
    const permissions = ['view:patient'];
    const { id } = await home.superuser.post('/roles', { unitId: tenant.id, name: 'Nurse', permissions });
    model.ownRoles.push({ id, tenant, permissions });
  }
  const hire = async (...roles) => ({
    api: await home.hire(
      ...roles.map(([role, { id }, until = Infinity]) => ({ role, unitId: id, expiresAt: expiryOf(until) })),
    ),
    held: roles.flatMap(([name, unit, until = Infinity]) => [accessTo(unit), { kind: 'role', name, unit, until }]),
    left: new Set(),
    groups: [],
  });
  const users = await Promise.all([
    hire(['billing-entity-admin', home.billingEntity]),
    hire(['organisation-admin', home.organisation, ENDS[0]], ['viewer', away.lab]),
    hire(['facility-admin', home.facility], ['doctor', home.lab]),
    hire(['lab-admin', home.lab], ['viewer', sibling, ENDS[1]]),
    hire(['lab-admin', sibling]),
    hire(['facility-admin', away.facility]),
    hire(['doctor', home.lab], [model.ownRoles[0].id, sibling]),
    hire(['viewer', home.facility], ['reviewer', away.lab]),
  ]);
  const directory = await Scim.connect(users[0].api, home);
  const groupIds = {};
  for (const displayName of ['Day', 'Night'])
    groupIds[displayName] = (await directory.ok('POST', '/Groups', { displayName })).id;
  const root = { api: home.superuser, superuser: true, held: [], left: new Set(), groups: [] };
  return { model, users, root, directory, sso: await SingleSignOn.setUp(home, users[0].api), groupIds };
}

/** Everyone at once, so it also shows what a refused call since the last time has changed. */
async function expectStored({ model, root, users }: World, step: string) {
  const tenants = model.units.filter(({ level }) => level === 'billing-entity');
  const pages = await Promise.all(
    tenants.map(({ id }) => root.api.get(`/access/review?within=${id}&kind=user&limit=200`)),
  );
  const number = (id) => users.findIndex(({ api }) => api.id === id);
  const place = (id) => model.units.findIndex((unit) => unit.id === id);
  const stored = pages
    .flatMap(({ items }) => items)
    .filter(({ userId }) => number(userId) >= 0)
    .map((row) => [number(row.userId), row.holding, row.name, place(row.unitId), row.expiresAt, row.status].join(' '));
  const modelled = users.flatMap((user, index) =>
    user.held.map(({ kind, name, unit, until }) => {
      const status = model.hasLeft(user, model.tenantOf(unit)) ? 'inactive' : 'active';
      return [index, kind, name, place(unit.id), expiryOf(until), status].join(' ');
    }),
  );
  expect([step, ...stored.sort()]).toEqual([step, ...modelled.sort()]);
}

async function expectEnforced({ model, root, users }: World) {
  // The four permissions that reach upward are left to the tests of libs/access.
  const downward = (name) => !/^view-(billing-entity|organisation|facility|lab):/.test(name);
  for (const unit of model.units) {
    for (const holder of [...users.filter(({ inactive }) => !inactive), ...model.robots]) {
      const { permissions } = await holder.api.get(`/me/permissions?unitId=${unit.id}`);
      const holds = (name) => model.has(holder, name, unit) && !('owner' in holder && isSigning(name));
      expect(permissions.filter(downward)).toEqual(PERMISSION_NAMES.filter((name) => downward(name) && holds(name)));
    }
    for (const permission of OVERRIDDEN) {
      const checks = users.map(({ api }) => ({ userId: api.id, permission, unitId: unit.id }));
      const { results } = await root.api.post('/access/check', { checks });
      const { items } = await root.api.get(`/access/who-can?permission=${permission}&unitId=${unit.id}`);
      const checked = checks.filter((_, index) => results[index].allowed).map(({ userId }) => userId);
      expect(items.map(({ id }) => id).sort()).toEqual(checked.sort());
    }
  }
  for (const user of users) {
    const { items } = await root.api.get(`/approvals?userId=${user.api.id}`);
    expect(items).toHaveLength(model.requests.filter((request) => request.user === user).length);
  }
}

/** Returns the kinds of step that changed something, less the Superuser's. */
async function play(world: World, seed: number): Promise<string[]> {
  const { model, users, root } = world;
  const played = [];
  const choices = fc.noBias(fc.array(fc.nat(9999), { minLength: 12, maxLength: 12 }));
  for (const [number, numbers] of fc.sample(choices, { seed, numRuns: STEPS }).entries()) {
    if (number === STEPS / 3) {
      await root.api.put(`/billing-entities/${model.units[0].id}/approval-policy`, { required: true });
      model.strict.add(model.units[0]);
    }
    const pick = (items) => items[numbers.pop() % items.length];
    // Mostly aim at what is near at hand, or nearly every call would be a 404.
    const aims = pick([true, true, true, true, false]);
    const near = (all, isLikely) => pick(aims && all.some(isLikely) ? all.filter(isLikely) : all);
    const awake = [root, ...users.filter(({ inactive }) => !inactive)];
    const actor = near(awake, (one) => model.units.some((at) => model.has(one, 'view:user', at)));
    const user = near(users, (other) => model.sees(actor, other));
    const unit = near(model.units, (at) => model.has(actor, 'view:user', at));
    const kind = pick(KINDS);

    const step = `step ${number}: ${kind} by user ${users.indexOf(actor)}`;
    const send = async (api, allowed, request, body) => {
      const reply = await api.send(...request.split(' '), body);
      const outcome = `${reply.status} ${reply.body?.detail ?? ''}`;
      expect({ step, request, body, outcome }).toEqual({
        step,
        request,
        body,
        outcome: expect.stringMatching(allowed ? /^20/ : /^40[0349]/),
      });
      return allowed ? reply.body : undefined;
    };
    const changed = await PLAYS[kind]({ ...world, actor, user, unit, pick, send });
    if (changed && actor !== root) played.push(kind);
    for (const woken of users.filter((one) => !one.inactive && !awake.includes(one)))
      woken.api = await logIn(TestStack.shared, woken.api.email);
    if (changed) await expectStored(world, step);
  }
  await expectStored(world, 'the end');
  return played;
}

describe('random admin calls', () => {
  const played = [];

  it.each([1, 2, 3])(
    'are allowed and refused as an independent model says, with seed %i',
    async (seed) => {
      const world = await setUp();
      const kinds = await play(world, seed).finally(() => world.sso.provider.stop());
      expect(kinds.length).toBeGreaterThan(STEPS / 10);
      played.push(...kinds);
      await expectEnforced(world);
    },
    600_000,
  );

  it('have changed something in every way that the model knows', () => {
    expect(new Set(played)).toEqual(new Set(KINDS));
  });
});
