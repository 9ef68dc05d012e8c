import { anyOf } from '@beatbox/access/sql';
import type { LikelyMatch } from '@beatbox/contracts';
import { type Call, hasStatus, PatientsClient } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { AWAITS_RECORDING, Orders, placedFor, presentOrders } from '../orders/orders';
import { Procedures } from '../procedure/find';
import type { Identity } from '../procedure/procedure.entity';
import { identityOf } from '../projections/identity';
import { agreements, isSameNumber } from './agreement';
import type { Item } from './item.entity';

const SHOWN = 5;
const CONSIDERED = 20;
const WEIGHTS = { 'order-number': 4, 'record-number': 4, device: 3, name: 2, 'birth-date': 2 };

/** Suggestions for a person, from what the caller may see. Nothing is filed on their strength. */
@Injectable()
export class LikelyMatches {
  constructor(private readonly patients: PatientsClient) {}

  async of(call: Call, item: Item): Promise<LikelyMatch[]> {
    const { labId, stated } = item;
    const { accessionNumber: number, deviceSerial } = stated;
    const patients = await this.patientsLike(call, item);
    const ids = sql`${patients.map(({ id }) => id)}::uuid[]`;
    const newest = { orderBy: sql`created_at desc`, limit: CONSIDERED };
    const hasNumber = number && sql<boolean>`upper(${number}) in (upper(accession_number), upper(placer_number))`;
    const orders = await call.repository(Orders).list({
      where: [sql`lab_id = ${labId}`, AWAITS_RECORDING, anyOf([placedFor(sql`id = any(${ids})`), hasNumber])],
      ...newest,
    });
    const hasDevice = deviceSerial && sql<boolean>`lower(device ->> 'serialNumber') = lower(${deviceSerial})`;
    const procedures = await call.repository(Procedures).list({
      where: [sql`lab_id = ${labId} and status = 'enrolled'`, anyOf([sql`patient_id = any(${ids})`, hasDevice])],
      ...newest,
    });

    const none = { orderId: null, accessionNumber: null, procedureId: null };
    const expected = [
      ...(await presentOrders(call, orders)).map(
        ({ id, patient, type, status, procedureId, accessionNumber, placerNumber }): LikelyMatch => ({
          ...{ patient, type, accessionNumber, orderId: id },
          procedureId: status === 'enrolled' ? procedureId : null,
          agrees: [accessionNumber, placerNumber].some((one) => isSameNumber(number, one)) ? ['order-number'] : [],
        }),
      ),
      ...procedures
        .filter(({ id }) => !orders.some(({ procedureId }) => procedureId === id))
        .map(({ id, patient, type, device }): LikelyMatch => ({
          ...{ ...none, patient, type, procedureId: id },
          agrees: isSameNumber(deviceSerial, device?.serialNumber) ? ['device'] : [],
        })),
    ];
    const others = patients
      .filter(({ id }) => !expected.some(({ patient, type }) => patient.id === id && type === item.type))
      .map((patient): LikelyMatch => ({ ...none, patient, type: item.type, agrees: [] }));
    const scoreOf = ({ agrees, type }: LikelyMatch): number =>
      agrees.reduce((sum, clue) => sum + WEIGHTS[clue], Number(type === item.type));
    const best = [...expected, ...others]
      .map((match) => ({ ...match, agrees: [...match.agrees, ...agreements(stated, match.patient)] }))
      .filter(({ agrees }) => agrees.length > 0)
      .sort((a, b) => scoreOf(b) - scoreOf(a))
      .slice(0, SHOWN);
    call.audit.include(
      ...best.map(({ patient: { id } }) => ({ type: 'patient', id, unitPath: item.unitPath, patientId: id })),
    );
    return best;
  }

  private async patientsLike(call: Call, item: Item): Promise<Identity[]> {
    if (!call.can('view:patient', item)) return [];
    const { patientId, birthDate, familyName, givenName, fullName } = item.stated;
    const name = (fullName ?? [familyName, givenName].join(' ')).replaceAll('_', ' ').trim().slice(0, 200);
    const mrn = patientId?.trim().slice(0, 64);
    const queries = [
      ...(mrn ? [{ mrn }] : []),
      ...(birthDate ? [{ dateOfBirth: birthDate }] : []),
      ...(name ? [{ q: name }] : []),
    ];
    const audited = call.audit.records.length;
    const pages = await Promise.all(
      queries.map((query) =>
        this.patients
          .listPatients(call, { query: { ...query, labId: item.labId, limit: CONSIDERED } })
          .catch((error: unknown) => {
            // A file may state what no search takes.
            if (hasStatus(error, 400)) return { items: [] };
            throw error;
          }),
      ),
    );
    // Those that are considered and not shown have not been seen.
    call.audit.records.splice(audited);
    return [...new Map(pages.flatMap(({ items }) => items).map((one) => [one.id, identityOf(one)])).values()];
  }
}
