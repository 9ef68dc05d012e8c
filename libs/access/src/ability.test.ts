import { describe, expect, it } from '@jest/globals';
import { Ability } from './ability';
import { PERMISSION_NAMES, permissionsOf, SIGNING_PERMISSIONS } from './permissions';

const facility = ['be', 'org', 'fac'];
const [labA, labB] = ['a', 'b'].map((lab) => [...facility, lab]);
const unit = (unitPath) => ({ unitPath, id: unitPath.at(-1) });

/** As a client gets it: packed, and through JSON. */
const issued = (roles, overrides = [], superuser = false) =>
  Ability.unpack(JSON.parse(JSON.stringify(Ability.of({ roles, overrides, superuser }).pack())));

describe('an ability', () => {
  it('counts each role only where it is held', () => {
    const ability = issued([
      { role: 'lab-admin', unitPath: labA },
      { role: 'viewer', unitPath: labB },
    ]);
    expect(ability.permissionsAt({ unitPath: labA })).toEqual(permissionsOf('lab-admin'));
    expect(ability.permissionsAt({ unitPath: labB })).toEqual(permissionsOf('viewer'));
    expect(ability.permissionsAt({ unitPath: facility })).toEqual([]);
  });

  it('lets a deny beat a role and a grant at or below it, and nothing beside it', () => {
    const permission = 'edit:patient';
    const ability = issued(
      [{ role: 'doctor', unitPath: facility }],
      [
        { permission, effect: 'deny', unitPath: labA },
        { permission, effect: 'grant', unitPath: labA },
      ],
    );
    expect([labA, labB].map((unitPath) => ability.can(permission, { unitPath }))).toEqual([false, true]);
  });

  it('remembers rights by place, and never gives one lab the answers of another', () => {
    const ability = issued(
      [
        { role: 'doctor', unitPath: facility },
        { role: 'lab-admin', unitPath: labB },
      ],
      [{ permission: 'edit:patient', effect: 'deny', unitPath: labA }],
    );
    const places = [[...facility, 'c'], labA, labB, [...facility, 'd'], ['be', 'org', 'other', 'e'], facility];
    for (const unitPath of [...places, ...places])
      expect(PERMISSION_NAMES.filter(ability.rightsAt(unitPath))).toEqual(ability.permissionsAt({ unitPath }));
  });

  it('shows a Lab Admin the units above their lab, and no sibling', () => {
    const ability = issued([{ role: 'lab-admin', unitPath: labA }]);
    expect(ability.can('view-facility:businessunit', unit(facility))).toBe(true);
    expect(ability.can('view-billing-entity:businessunit', unit(['be']))).toBe(true);
    expect(ability.can('view-facility:businessunit', unit(['be', 'org', 'other']))).toBe(false);
    expect(ability.can('view-lab:businessunit', unit(labB))).toBe(false);
  });

  it('does not reach upward from a unit where the permission is denied', () => {
    const permission = 'view-facility:businessunit';
    const ability = issued([{ role: 'lab-admin', unitPath: labA }], [{ permission, effect: 'deny', unitPath: labA }]);
    expect([ability.can(permission, unit(facility)), ability.canSomewhere(permission)]).toEqual([false, false]);
  });

  it('gives the Superuser everything but signing in their own name', () => {
    const held = issued([], [], true).permissionsAt({ unitPath: labA });
    expect(PERMISSION_NAMES.filter((name) => !held.includes(name))).toEqual(SIGNING_PERMISSIONS);
  });
});
