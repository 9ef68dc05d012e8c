import type { Condition } from '@beatbox/access/sql';
import type { ProcedureType, StatedIdentity } from '@beatbox/contracts';
import { typedTables, type Work } from '@beatbox/platform';
import { sql } from 'kysely';
import { OrderEntity } from '../orders/order.entity';
import { AWAITS_RECORDING, placedFor, presentOrders, type ShownOrder } from '../orders/orders';
import { mergedNumbersOf } from '../projections/same-person';
import { contradicts, isSameNumber } from './agreement';
import type { Item } from './item.entity';

/** An urgent ECG is often taken before it is ordered, and a cart's clock may have missed daylight saving. */
const BEFORE_ORDER_HOURS = 2;

/**
 * The one open order that a recording answers, or why there is none. It looks at all the lab's orders, since one that
 * the caller can't see makes a match no less doubtful.
 */
export async function sureMatch(
  work: Work,
  { labId, stated, startedAt }: Item,
  types: ProcedureType[],
): Promise<ShownOrder | string> {
  const { accessionNumber, patientId: mrn, birthDate } = stated;
  if (!accessionNumber && !(mrn && birthDate))
    return 'The file has no accession number, and lacks a record number or a birth date.';
  const find = async (where: Condition): Promise<ShownOrder[]> => {
    const rows = await work.unscoped.rows(
      typedTables(OrderEntity).selectFrom('orders').selectAll().where('lab_id', '=', labId).where(where),
    );
    return presentOrders(
      work,
      rows.map((row) => work.unscoped.em.map(OrderEntity, row)),
    );
  };

  const numbered = accessionNumber ? await find(sql`upper(accession_number) = upper(${accessionNumber})`) : [];
  if (numbered.length > 0 && (await namesAnother(work, stated, numbered[0])))
    return "The file has an order's accession number, but names someone else.";
  const found = [...numbered];
  if (numbered.length === 0 && mrn && birthDate) {
    const bornThen = placedFor(sql`right(search, 10) = ${birthDate}`);
    for (const order of await find(sql`${AWAITS_RECORDING} and type = any(${types}) and ${bornThen}`))
      if (!(await namesAnother(work, stated, order))) found.push(order);
  }

  if (found.length !== 1) return found.length === 0 ? 'No open order matches.' : 'Several open orders match.';
  const [order] = found;
  if (order.status === 'cancelled') return 'Its order was cancelled.';
  if (order.status === 'recorded') return 'Its order already has a recording.';
  if (!types.includes(order.type)) return 'Its order is for another type of study.';
  if (order.type === 'holter' && order.status === 'open') return 'Its order was never enrolled on a recorder.';
  // An accession number ties a recording to its order. A patient's details are as true of every ECG in a cart's archive.
  return (numbered.length === 0 && doubtOfDate(startedAt, order)) || order;
}

function doubtOfDate(startedAt: Item['startedAt'], { createdAt, scheduledAt }: ShownOrder): string | false {
  if (!startedAt) return 'The file has neither an accession number nor a date, so it may be an old recording.';
  const ordered = Math.min(+new Date(createdAt), +new Date(scheduledAt ?? createdAt));
  return +startedAt < ordered - BEFORE_ORDER_HOURS * 3_600_000 && 'It was recorded before its order was placed.';
}

/** The cart may have read its worklist before a merge. */
async function namesAnother(work: Work, stated: StatedIdentity, { patient }: ShownOrder): Promise<boolean> {
  const former = (await mergedNumbersOf(work, patient.id)).find((mrn) => isSameNumber(stated.patientId, mrn));
  return contradicts(stated, { ...patient, mrn: former ?? patient.mrn });
}
