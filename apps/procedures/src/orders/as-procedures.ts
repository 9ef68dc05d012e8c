import { sql } from 'kysely';

/**
 * Orders in the columns of procedures, since FHIR has one ServiceRequest for an order and all that is enrolled for it.
 * An open order stands as `enrolled`, which is active there, and a cancelled one as `rejected`, which is revoked.
 */
export const ORDERS_AS_PROCEDURES = sql`
  select o.id, o.type, o.unit_path, o.lab_id, patients.id as patient_id, o.created_at, o.details, patients.identity as patient,
    case o.status when 'open' then 'enrolled' when 'cancelled' then 'rejected' else e.status end as status,
    e.device_id, coalesce(e.version, 0) as version, greatest(o.updated_at, e.updated_at) as updated_at,
    coalesce(e.urgent, o.urgent) as urgent, coalesce(e.immediate_attention, false) as immediate_attention,
    coalesce(e.hook_up_at, o.scheduled_at) as hook_up_at,
    jsonb_build_object(
      'id', o.id, 'placerNumber', o.placer_number, 'placerAuthority', o.placer_authority,
      'accessionNumber', o.accession_number, 'code', o.code) as order_reference
  from orders o join patients placed on placed.id = o.patient_id
    join patients on patients.id = coalesce(placed.merged_into, placed.id)
    left join procedures e on e.id = o.procedure_id and o.status in ('enrolled', 'recorded')`;
