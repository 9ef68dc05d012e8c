import { unitIdOf } from '@beatbox/access';
import { allOf } from '@beatbox/access/sql';
import * as api from '@beatbox/contracts';
import type { Answer, Input, Page, UnitNode } from '@beatbox/contracts';
import { Call, Handle, type TenantTable, typedTables, visibleWith } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import type { PresentedUnit } from '../units/present';
import { type Unit, UnitEntity, Units } from '../units/unit.entity';
import { listUnits } from './listing';

type TreeRow = Omit<UnitNode, 'children'> & { above: string[] };

/** Anyone signed in can read the names of their own labs. */
const OwnUnits: TenantTable<Unit> = {
  entity: UnitEntity,
  noun: 'unit',
  where: ({ isSuperuser, units }) => allOf([!isSuperuser && sql`unit_path && ${units.map(unitIdOf)}::uuid[]`]),
};
const AssignableUnits: TenantTable<Unit> = { ...Units, ...visibleWith('assign-lab-access:user') };

@Controller()
export class DirectoryController {
  @Handle(api.searchUnits)
  search({ query }: Input<typeof api.searchUnits>, call: Call): Promise<Page<PresentedUnit>> {
    return listUnits(call, query.level, query);
  }

  @Handle(api.getUnitTree)
  async tree({ query }: Input<typeof api.getUnitTree>, call: Call): Promise<Answer<typeof api.getUnitTree>> {
    const { rootId, limit } = query;
    const rows = await call.repository(Units).rows(
      typedTables(UnitEntity)
        .selectFrom('units')
        .select(['id', 'level', 'name', sql<string[]>`trim_array(unit_path, 1)`.as('above')])
        .where(allOf([rootId && sql`unit_path && ${[rootId]}::uuid[]`]))
        .orderBy(sql`cardinality(unit_path)`)
        .orderBy('folded_name')
        .orderBy('id')
        .limit(limit + 1),
    );
    return { roots: nest(rows.slice(0, limit)), truncated: rows.length > limit };
  }

  @Handle(api.listMyLabs)
  myLabs({ query }: Input<typeof api.listMyLabs>, call: Call): Promise<Page<PresentedUnit>> {
    return listUnits(call, 'lab', query, OwnUnits);
  }

  @Handle(api.listAssignableLabs)
  assignableLabs({ query }: Input<typeof api.listAssignableLabs>, call: Call): Promise<Page<PresentedUnit>> {
    return listUnits(call, 'lab', query, AssignableUnits);
  }
}

/** Takes the higher levels first. A unit whose parent is hidden from the caller hangs from the nearest one shown. */
function nest(rows: TreeRow[]): UnitNode[] {
  const roots: UnitNode[] = [];
  const childrenOf = new Map<string, UnitNode[]>();
  for (const { above, ...unit } of rows) {
    const node: UnitNode = { ...unit, children: [] };
    childrenOf.set(node.id, node.children);
    (above.map((id) => childrenOf.get(id)).findLast(Boolean) ?? roots).push(node);
  }
  return roots;
}
