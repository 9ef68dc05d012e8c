import { gather } from './gather';

const row = (id: string, ...entries: string[]) => ({
  ...{ subject: 'audit', id, type: 'audit.recorded', traceparent: `trace of ${id}` },
  event: JSON.stringify({ id, traceparent: `trace of ${id}`, data: { entries: entries.map((id) => ({ id })) } }),
});

describe('gathering', () => {
  it('leaves a lone event as it is', () => {
    expect(gather([row('a', 'one')])).toEqual([row('a', 'one')]);
  });

  it('joins the entries in order, under a new id at each try', () => {
    const rows = [row('a', 'one', 'two'), row('b', 'three')];
    const [[first], [second]] = [gather(rows), gather(rows)];
    expect(JSON.parse(first.event)).toEqual({
      id: first.id,
      data: { entries: [{ id: 'one' }, { id: 'two' }, { id: 'three' }] },
    });
    expect(new Set(['a', 'b', first.id, second.id]).size).toBe(4);
  });

  it("keeps an event's id while its entries have none of their own", () => {
    const released = { ...row('b'), event: JSON.stringify({ id: 'b', data: { entries: [{ action: 'login' }] } }) };
    expect(gather([row('a', 'one'), released])).toEqual([row('a', 'one'), released]);
  });

  it('makes no event larger than the bus takes', () => {
    const rows = [100_000, 100_000, 100_000, 900_000, 1].map((size) => row('a', 'x'.repeat(size)));
    const sizes = gather(rows).map(({ event }) => JSON.parse(event).data.entries.map(({ id }) => id.length));
    expect(sizes).toEqual([[100_000, 100_000], [100_000], [900_000], [1]]);
  });
});
