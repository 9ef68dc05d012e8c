import { type Input, isCritical, moveRecording, type Procedure as Shown } from '@beatbox/contracts';
import { type Call, conflict, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { raiseAlert } from '../alerts/alerts';
import { flagAttention, latestFlag, NO_ATTENTION } from '../alerts/attention';
import { Recipients } from '../alerts/recipients';
import { clearResult, readAnalysis } from '../analysis/results';
import { Enroller } from '../enrolment/enroller';
import { apply } from '../lifecycle/apply';
import { Colleagues } from '../lifecycle/colleagues';
import { admit, audited, findFor, lockAll } from '../procedure/find';
import { present } from '../procedure/present';
import { type Procedure, ProcedureEntity } from '../procedure/procedure.entity';
import { receive } from './receive';
import { readRecording } from './recordings';

type Move = Input<typeof moveRecording>;

/** Only the recording moves. What was written of the first patient, such as their medications, stays with them. */
@Controller()
export class MoveController {
  constructor(
    private readonly units: UnitsClient,
    private readonly colleagues: Colleagues,
    private readonly enroller: Enroller,
    private readonly recipients: Recipients,
  ) {}

  @Handle(moveRecording)
  async move({ params, body }: Move, call: Call): Promise<Shown> {
    const { reason, overrideReason, version } = body;
    const seen = await findFor(call, params.id, 'move-recording', version);
    const lab = await this.units.labOf(call, seen);
    const alerted = await this.recipients.of(call, lab);
    const actor = await this.colleagues.uploader(call, seen, overrideReason);
    const { id: targetId } = await this.targetFor(call, seen, body);
    await call.unscoped.em.flush();
    const locked = await lockAll(call, { id: [seen.id, targetId] });
    const [source, target] = [seen.id, targetId].map((id) => locked.filter((one) => one.id === id)[0]);
    admit(call, source, 'move-recording', version);
    requireSuitable(admit(call, target, 'recording'), source);
    call.audit.include(audited(source), audited(target));

    const contents = await readRecording(call, source);
    if (!contents) throw new TypeError('The lifecycle let a procedure with no recording move it');
    const result = source.type === 'holter' ? undefined : await readAnalysis(call, source);
    const [{ deviceId }, { timeZone }] = [source, lab];
    // An acknowledgement does not move: it was the first patient's doctor who was told.
    const flag = await latestFlag(call, source);
    const attention = flag?.about === 'recording' && flag;
    if (attention) Object.assign(source, NO_ATTENTION);
    const wasCritical = source.unacknowledgedCritical || source.suggestions.some(isCritical);
    await giveUpRecording(call, source, reason, target.id);
    const detail = { movedFrom: source.id };
    await receive(call, target, {
      action: 'recording',
      contents,
      result,
      timeZone,
      reason,
      overrideReason,
      actor,
      detail,
    });
    if (!body.procedureId) target.deviceId = deviceId;
    if (wasCritical) {
      // It has yet to be analysed again, and this is the patient who is in danger.
      target.unacknowledgedCritical = true;
      await raiseAlert(call, target, 'critical');
    }
    if (attention) {
      const flagged = await flagAttention(call, target, attention.note, alerted);
      await apply(call, target, 'mark-immediate-attention', {
        actor: call.caller.actor,
        note: attention.note,
        detail: flagged,
      });
    }
    return present(call, target);
  }

  private targetFor(call: Call, source: Procedure, { patientId, procedureId }: Move['body']): Promise<Procedure> {
    if (procedureId ? procedureId === source.id : patientId === source.patientId)
      throw conflict('already-there', 'The recording is already this patient’s.');
    if (procedureId) return findFor(call, { id: procedureId, patientId }, 'recording');
    const { type, hookUpAt, plannedDurationHours, device = null } = source;
    return this.enroller.enrol(
      call,
      { type, patientId, hookUpAt: hookUpAt?.toISOString(), plannedDurationHours },
      { device },
    );
  }
}

function requireSuitable({ labId, type, status }: Procedure, source: Procedure): void {
  if (labId !== source.labId) throw conflict('patient-of-other-lab', 'A recording moves only within its lab.');
  if (type !== source.type) throw conflict('wrong-type', 'The other procedure is of another type.', status);
  if (status !== 'enrolled') throw conflict('wrong-status', 'The other procedure already has a recording.', status);
}

async function giveUpRecording(call: Call, source: Procedure, reason: string, movedTo: string): Promise<void> {
  const { deviceId } = source;
  const isWornByAnother =
    deviceId && (await call.unscoped.em.count(ProcedureEntity, { deviceId, status: 'enrolled' })) > 0;
  if (isWornByAnother) Object.assign(source, { deviceId: null, device: null });
  await clearResult(call, source);
  const detail = { movedTo, movedRecordingId: String(source.recordingId) };
  source.recordingId = null;
  await apply(call, source, 'move-recording', { actor: call.caller.actor, reason, detail });
  // The guard must see that the recording is free.
  await call.unscoped.em.flush();
}
