import {
  ACTION_ROUTES,
  type ActionBody,
  type Input,
  LIFECYCLE,
  POSTED_ACTIONS,
  type PostedAction,
  type Procedure as Shown,
  rejectFromPatient,
} from '@beatbox/contracts';
import { type Call, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Recipients } from '../alerts/recipients';
import { UsableDevices } from '../enrolment/usable-devices';
import { findFor, lockFor } from '../procedure/find';
import { present } from '../procedure/present';
import type { Procedure } from '../procedure/procedure.entity';
import { noteContext } from '../signing/context';
import { apply } from './apply';
import { Colleagues } from './colleagues';
import { type Effect, EFFECTS, type LookedUp } from './effects';
import { maySend } from './rules';

interface Posted {
  params: { id: string };
  body: ActionBody<PostedAction>;
}

/** A report prints who took these. */
const PRINTED: PostedAction[] = ['acknowledge', 'reject', 'repeat'];

@Controller()
export class ActionsController {
  constructor(
    private readonly units: UnitsClient,
    private readonly colleagues: Colleagues,
    private readonly devices: UsableDevices,
    private readonly recipients: Recipients,
  ) {}

  static {
    // One handler for each posted action, as if it had been written out here.
    POSTED_ACTIONS.forEach((action, index) => {
      const descriptor = {
        value(this: ActionsController, input: unknown, call: Call) {
          return this.act(action, input as Posted, call);
        },
      };
      Object.defineProperty(this.prototype, action, descriptor);
      Handle(ACTION_ROUTES[index])(this.prototype, action, descriptor);
    });
  }

  @Handle(rejectFromPatient)
  async rejectFromPatient({ params, body }: Input<typeof rejectFromPatient>, call: Call): Promise<Shown> {
    const which = { id: params.procedureId, patientId: params.id };
    const actor = await this.colleagues.printedActor(call, await findFor(call, which, 'reject-from-patient'));
    const procedure = await lockFor(call, which, 'reject-from-patient', body.version);
    await apply(call, procedure, 'reject-from-patient', { ...body, actor });
    return present(call, procedure);
  }

  private async act(action: PostedAction, input: Posted, call: Call): Promise<Shown> {
    const { params, body } = input;
    const { lab, reviewer, alerted } = await this.lookUp(action, input, call);
    const actor = PRINTED.includes(action)
      ? await this.colleagues.printedActor(call, await findFor(call, params.id, action))
      : call.caller.actor;
    const procedure = await lockFor(call, params.id, action, body.version);
    const effect = EFFECTS[action] as Effect<Posted['body']> | undefined;
    const detail = await effect?.(procedure, { ...body, reviewer, alerted }, call);
    await apply(call, procedure, action, { ...body, actor, detail, lab });
    if (lab && procedure.status === 'reviewed') await noteContext(call, procedure, lab);
    return present(call, procedure);
  }

  /** What an action needs of other services, which are asked before the procedure is locked. */
  private async lookUp(action: PostedAction, { params, body }: Posted, call: Call): Promise<LookedUp> {
    const find = (): Promise<Procedure> => findFor(call, params.id, action, body.version);
    if ('reviewerId' in body && typeof body.reviewerId === 'string')
      return { reviewer: await this.colleagues.whoMay(call, body.reviewerId, 'complete-review', await find()) };
    if (action === 'mark-immediate-attention')
      return { alerted: await this.recipients.of(call, await this.units.labOf(call, await find())) };
    if (!maySend(action) && !LIFECYCLE.some((row) => row.action === action && row.to === 'reviewed')) return {};
    const procedure = await find();
    // The device was free while the procedure was rejected, and may have been disabled or moved.
    if (action === 'unreject' && procedure.interrupted.at(-1) === 'enrolled')
      await this.devices.find(call, procedure.deviceId, procedure);
    return { lab: await this.units.labOf(call, procedure) };
  }
}
