import {
  createProcedure,
  editFromPatient,
  editProcedure,
  getProcedure,
  type Input,
  lookUpWearers,
  type Procedure as Shown,
  type Wearer,
} from '@beatbox/contracts';
import { type Call, conflict, Handle, hasStatus, typedTables, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { type NotNull, sql } from 'kysely';
import { apply } from '../lifecycle/apply';
import { findFor, findProcedure, lockFor, type Which } from '../procedure/find';
import { present } from '../procedure/present';
import { type Procedure, ProcedureEntity } from '../procedure/procedure.entity';
import { isBeingReported, withCurrentContext } from '../signing/context';
import { Enroller } from './enroller';
import { UsableDevices } from './usable-devices';

@Controller()
export class EnrolmentController {
  constructor(
    private readonly enroller: Enroller,
    private readonly devices: UsableDevices,
    private readonly units: UnitsClient,
  ) {}

  @Handle(createProcedure)
  async create({ body }: Input<typeof createProcedure>, call: Call): Promise<Shown> {
    return present(call, await this.enroller.enrol(call, body));
  }

  @Handle(getProcedure)
  async get({ params }: Input<typeof getProcedure>, call: Call): Promise<Shown> {
    const procedure = await findProcedure(call, params.id);
    if (!procedure.contextDigest || !isBeingReported(procedure)) return present(call, procedure);
    // Without the lab it can still be read. Confirming checks again.
    const lab = await this.units.labOf(call, procedure).catch((error: unknown) => {
      if (!hasStatus(error, 503, 504)) throw error;
    });
    return present(call, lab ? await withCurrentContext(call, procedure, lab) : procedure);
  }

  @Handle(editProcedure)
  edit({ params, body }: Input<typeof editProcedure>, call: Call): Promise<Shown> {
    return this.change(call, params.id, 'edit', body);
  }

  @Handle(editFromPatient)
  editFromPatient({ params, body }: Input<typeof editFromPatient>, call: Call): Promise<Shown> {
    return this.change(call, { id: params.procedureId, patientId: params.id }, 'edit-from-patient', body);
  }

  @Handle(lookUpWearers)
  wearers({ deviceIds }: Input<typeof lookUpWearers>, call: Call): Promise<Wearer[]> {
    return call.unscoped.rows(
      typedTables(ProcedureEntity)
        .selectFrom('procedures')
        .select([
          'device_id as deviceId',
          'id as procedureId',
          'type',
          'patient_id as patientId',
          'hook_up_at as hookUpAt',
        ])
        .select(sql<string>`btrim(concat(patient ->> 'firstName', ' ', patient ->> 'lastName'))`.as('patientName'))
        .select(sql<string | null>`hook_up_at + make_interval(hours => planned_duration_hours)`.as('dueBackAt'))
        .where('status', '=', 'enrolled')
        .where('device_id', '=', sql<string>`any(${deviceIds}::uuid[])`)
        .$narrowType<{ deviceId: NotNull }>(),
    );
  }

  private async change(
    call: Call,
    which: Which,
    action: 'edit' | 'edit-from-patient',
    { version, ...changes }: Input<typeof editProcedure>['body'],
  ): Promise<Shown> {
    const { deviceId, hookUpAt, plannedDurationHours, ...details } = changes;
    const seen = await findFor(call, which, action, version);
    const isNewDevice = deviceId !== undefined && deviceId !== (seen.deviceId ?? null);
    const device = isNewDevice ? await this.devices.find(call, deviceId, stillEnrolled(seen)) : undefined;
    const procedure = await lockFor(call, which, action, version);
    if (isNewDevice) Object.assign(stillEnrolled(procedure), { deviceId, device });
    if (hookUpAt !== undefined) procedure.hookUpAt = hookUpAt ? new Date(hookUpAt) : null;
    if (plannedDurationHours !== undefined) procedure.plannedDurationHours = plannedDurationHours;
    procedure.details = { ...procedure.details, ...details };
    const fields = Object.keys(changes).join(',');
    if (fields) await apply(call, procedure, action, { actor: call.caller.actor, detail: { fields } });
    return present(call, procedure);
  }
}

function stillEnrolled(procedure: Procedure): Procedure {
  const { status } = procedure;
  if (status === 'enrolled') return procedure;
  throw conflict('wrong-status', `The device can't be changed while the procedure is ${status}.`, status);
}
