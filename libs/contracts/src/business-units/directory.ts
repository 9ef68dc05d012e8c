import { UNIT_LEVELS, type UnitLevel } from '@beatbox/access';
import { z } from 'zod';
import { Id, line, pageOf, paging, route } from '../core';
import { Lab, Unit, UnitQuery } from './units';

const VIEW_UNITS = [
  'view-lab:businessunit',
  'view-facility:businessunit',
  'view-organisation:businessunit',
  'view-billing-entity:businessunit',
] as const;

export const MAX_TREE_UNITS = 2000;

export const searchUnits = route('business-units.search-units', 'GET /units', {
  summary: 'Search the units in reach, of every level',
  access: VIEW_UNITS,
  effect: 'lookup',
  query: UnitQuery.extend({ level: z.enum(UNIT_LEVELS).optional() }),
  reply: pageOf(Unit),
});

export interface UnitNode {
  id: string;
  level: UnitLevel;
  name: string;
  children: UnitNode[];
}

const UnitNode: z.ZodType<UnitNode, UnitNode> = z
  .object({
    id: Id,
    level: z.enum(UNIT_LEVELS),
    name: z.string(),
    get children() {
      return z.array(UnitNode);
    },
  })
  .meta({ id: 'UnitNode' });

export const getUnitTree = route('business-units.get-tree', 'GET /units/tree', {
  summary: 'Read the units in reach as a tree',
  description: `Up to ${MAX_TREE_UNITS} units, the higher levels first. If it is truncated, ask again with a \`rootId\`.`,
  access: VIEW_UNITS,
  effect: 'lookup',
  query: z.strictObject({
    rootId: Id.optional(),
    limit: z.coerce.number().int().min(1).max(MAX_TREE_UNITS).default(MAX_TREE_UNITS),
  }),
  reply: z.object({ roots: z.array(UnitNode), truncated: z.boolean() }),
});

export const LabSummary = Lab.pick({
  id: true,
  name: true,
  country: true,
  timeZone: true,
  unitPath: true,
  requireMedicare: true,
  closed: true,
}).meta({ id: 'LabSummary' });
export type LabSummary = z.infer<typeof LabSummary>;

const labList = {
  effect: 'lookup',
  query: z.strictObject({ ...paging, q: line(120).optional() }),
  reply: pageOf(LabSummary),
} as const;

export const listMyLabs = route('business-units.list-my-labs', 'GET /me/labs', {
  ...labList,
  summary: 'List and search your own labs',
  description: 'Every lab at or below a unit that you have access to.',
  access: 'signed-in',
});

export const listAssignableLabs = route('business-units.list-assignable-labs', 'GET /assignable-labs', {
  ...labList,
  summary: 'List and search the labs to which you can give access',
  access: 'assign-lab-access:user',
});
