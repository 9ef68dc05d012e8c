export interface Order {
  ids: number[];
  /** Those that the last split or grouping made. */
  fresh: number[];
}

/** Cards keep their places through edits. New ones come after the current one, so that a split's parts are side by side. */
export function reorder(before: Order | undefined, ids: number[], current?: number): Order {
  if (!before) return { ids, fresh: [] };
  const fresh = ids.filter((id) => !before.ids.includes(id));
  if (fresh.length === 0) return { ...before, ids: before.ids.filter((id) => ids.includes(id)) };
  const place = current === undefined ? 0 : before.ids.indexOf(current) + 1;
  return { ids: before.ids.toSpliced(place, 0, ...fresh).filter((id) => ids.includes(id)), fresh };
}
