import type { UnitPath } from '@beatbox/access';
import { type Call, notFound, UnitsClient, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

export type Placed<Item> = Item & { unitPath: UnitPath };

/** What identity needs to know of units, which another service owns. Ask before locking an account. */
@Injectable()
export class Units {
  /** A unit keeps its parent for life and is never deleted, so a path that is known stays true. */
  private readonly known = new LRUCache<string, UnitPath>({ max: 100_000 });

  constructor(private readonly client: UnitsClient) {}

  /** The paths of up to 1,000 units, by id. One that does not exist is left out. */
  async pathsOf(work: Work, items: readonly { unitId: string }[]): Promise<Map<string, UnitPath>> {
    const paths = new Map<string, UnitPath>();
    const ids: string[] = [];
    for (const id of new Set(items.map(({ unitId }) => unitId))) {
      const path = this.known.get(id);
      if (path) paths.set(id, path);
      else ids.push(id);
    }
    for (const { id, unitPath } of ids.length > 0 ? await this.client.lookUpUnits(work, { ids }) : []) {
      this.known.set(id, unitPath);
      paths.set(id, unitPath);
    }
    return paths;
  }

  async pathOf(work: Work, unitId: string): Promise<UnitPath | undefined> {
    return (await this.pathsOf(work, [{ unitId }])).get(unitId);
  }

  /** Adds the path to things that name a unit. A unit that is a secret to the caller is 404, like one that is not there. */
  async placeAll<Item extends { unitId: string }>(call: Call, items: readonly Item[]): Promise<Placed<Item>[]> {
    const paths = await this.pathsOf(call, items);
    return items.map((item) => {
      const unitPath = paths.get(item.unitId);
      if (!unitPath || !call.caller.knowsOf(unitPath)) throw notFound('unit');
      return { ...item, unitPath };
    });
  }

  async place<Item extends { unitId: string }>(call: Call, item: Item): Promise<Placed<Item>> {
    return (await this.placeAll(call, [item]))[0];
  }

  /** Names can change, so they are asked for each time. */
  async withNames<Item extends { unitId: string }>(
    work: Work,
    items: readonly Item[],
  ): Promise<(Item & { unitName: string })[]> {
    const units = await this.client.lookUpUnits(work, { ids: [...new Set(items.map(({ unitId }) => unitId))] });
    const names = new Map(units.map(({ id, name }) => [id, name]));
    return items.map((item) => ({ ...item, unitName: names.get(item.unitId) ?? '' }));
  }
}
