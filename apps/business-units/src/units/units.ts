import { type Permission, UNIT_LEVELS, type UnitLevel } from '@beatbox/access';
import { unitChanged } from '@beatbox/contracts';
import { type Call, foldName, invalid, notFound, type Repository } from '@beatbox/platform';
import { LockMode } from '@mikro-orm/postgresql';
import { randomUUID } from 'node:crypto';
import { type Centre, CentreEntity, isAvailableAt } from '../centres/centre.entity';
import { present, type PresentedUnit } from './present';
import { type Settings, type Unit, UnitEntity, Units } from './unit.entity';

type Fields = Settings & { name: string; country: string };

const nounFor = (level: UnitLevel): string => level.replace('-', ' ');
const unitsAt = (call: Call, level: UnitLevel): Repository<Unit> => call.repository({ ...Units, noun: nounFor(level) });

export async function createUnit(
  call: Call,
  level: UnitLevel,
  fields: Fields & { parentId?: string | null },
): Promise<PresentedUnit> {
  const { name, country, parentId, ...settings } = fields;
  const parentPath = parentId ? await pathOfParent(call, parentId, UNIT_LEVELS[UNIT_LEVELS.indexOf(level) - 1]) : [];
  call.require(`create-edit-${level}:businessunit`, { unitPath: parentPath });
  await checkCentre(call, settings.processingCentreId, parentPath);
  const id = randomUUID();
  const unit = unitsAt(call, level).create({
    id,
    level,
    parentId,
    unitPath: [...parentPath, id],
    name,
    foldedName: foldName(name),
    country,
    settings,
    version: 0,
  });
  await call.unscoped.em.flush();
  return announce(call, unit);
}

export async function editUnit(
  call: Call,
  level: UnitLevel,
  id: string,
  changes: Partial<Fields>,
): Promise<PresentedUnit> {
  const { name, country, ...settings } = changes;
  // A centre is locked before its labs, here and where it is withdrawn, so that the two can't deadlock.
  if (settings.processingCentreId) await lockCentre(call, settings.processingCentreId);
  const isSecurityAlone = Object.keys(changes).join() === 'requireTotp';
  const unit = await unitToChange(call, level, id, isSecurityAlone ? 'manage-security:businessunit' : undefined);
  await checkCentre(call, settings.processingCentreId, unit.unitPath);
  call.audit.note({ fields: Object.keys(changes).join(' ') });
  if (name) Object.assign(unit, { name, foldedName: foldName(name) });
  if (country) unit.country = country;
  unit.settings = { ...unit.settings, ...settings };
  return announce(call, unit);
}

/** Ends every change to a unit: counts it, audits it and tells the other services. */
export function announce(call: Call, unit: Unit): PresentedUnit {
  unit.version += 1;
  const presented = present(unit);
  call.audit.include({ type: unit.level, id: unit.id, unitPath: unit.unitPath });
  call.events.emit(unitChanged, presented);
  return presented;
}

export async function unitToChange(
  call: Call,
  level: UnitLevel,
  id: string,
  permission: Permission = `create-edit-${level}:businessunit`,
): Promise<Unit> {
  const unit = await unitsAt(call, level).lock({ id, level });
  call.require(permission, unit);
  return unit;
}

export function findUnit(call: Call, level: UnitLevel, id: string): Promise<Unit> {
  return unitsAt(call, level).find({ id, level });
}

async function pathOfParent(call: Call, id: string, level: UnitLevel): Promise<string[]> {
  const parent = await call.unscoped.em.findOne(UnitEntity, id);
  if (!parent || !call.caller.knowsOf(parent.unitPath)) throw notFound(nounFor(level));
  if (parent.level !== level) throw invalid('parentId', `Must be the id of the parent ${nounFor(level)}`);
  return parent.unitPath;
}

function lockCentre(call: Call, id: string): Promise<Centre | null> {
  return call.unscoped.em.findOne(CentreEntity, id, { lockMode: LockMode.PESSIMISTIC_READ });
}

/** Another tenant's centre gets the same answer as one that does not exist. */
async function checkCentre(call: Call, id: string | null | undefined, unitPath: string[]): Promise<void> {
  if (!id) return;
  const centre = await lockCentre(call, id);
  if (!centre || !isAvailableAt(centre, unitPath))
    throw invalid('processingCentreId', 'Not a processing centre that is available to this lab');
}
