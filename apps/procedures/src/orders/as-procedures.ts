import type { OrderReference, ProcedureStatus } from '@beatbox/contracts';
import { typedTables } from '@beatbox/platform';
import { sql } from 'kysely';
import { ProcedureEntity } from '../procedure/procedure.entity';
import { PatientEntity } from '../projections/projection.entities';
import { OrderEntity } from './order.entity';

/**
 * Orders in the columns of procedures, since FHIR has one ServiceRequest for an order and all that is enrolled for it.
 * An open order stands as `enrolled`, which is active there, and a cancelled one as `rejected`, which is revoked.
 */
export const ORDERS_AS_PROCEDURES = typedTables(OrderEntity, PatientEntity, ProcedureEntity)
  .selectFrom('orders as o')
  .innerJoin('patients as placed', 'placed.id', 'o.patient_id')
  .innerJoin('patients', (join) =>
    join.on('patients.id', '=', ({ fn }) => fn.coalesce('placed.merged_into', 'placed.id')),
  )
  .leftJoin('procedures as e', (join) =>
    join.onRef('e.id', '=', 'o.procedure_id').on('o.status', 'in', ['enrolled', 'recorded']),
  )
  .select(['o.id', 'o.type', 'o.unit_path', 'o.lab_id', 'o.created_at', 'o.details', 'e.device_id'])
  .select(['patients.id as patient_id', 'patients.identity as patient', sql<null>`null`.as('repeat_of')])
  .select(({ fn, lit }) => [
    sql<ProcedureStatus>`case o.status when 'open' then 'enrolled' when 'cancelled' then 'rejected' else e.status end`.as(
      'status',
    ),
    fn.coalesce('e.version', lit(0)).as('version'),
    fn<string>('greatest', ['o.updated_at', 'e.updated_at']).as('updated_at'),
    fn.coalesce('e.urgent', 'o.urgent').as('urgent'),
    fn.coalesce('e.immediate_attention', lit(false)).as('immediate_attention'),
    fn.coalesce('e.hook_up_at', 'o.scheduled_at').as('hook_up_at'),
    sql<OrderReference>`jsonb_build_object(
      'id', o.id, 'placerNumber', o.placer_number, 'placerAuthority', o.placer_authority,
      'accessionNumber', o.accession_number, 'code', o.code)`.as('order_reference'),
  ]);
