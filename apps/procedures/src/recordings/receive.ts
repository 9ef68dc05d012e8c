import type { Actor } from '@beatbox/contracts';
import type { Call } from '@beatbox/platform';
import type { Result } from '../analysis/result.entity';
import { clearResult, saveResult } from '../analysis/results';
import { apply } from '../lifecycle/apply';
import { obstacleTo, stateOf } from '../lifecycle/rules';
import { audited, lockAll } from '../procedure/find';
import type { Procedure } from '../procedure/procedure.entity';
import { type Contents, saveRecording } from './recordings';
import { guard, refuseImpossible } from './wrong-patient';

interface Arrival {
  action: 'recording' | 'replace-recording';
  contents: Contents;
  /** A Holter has none until it is analysed. */
  result?: Result;
  timeZone: string;
  reason?: string;
  overrideReason?: string;
  /** From `Colleagues.uploader`. */
  actor: Actor;
  detail?: Record<string, string>;
}

/** Gives a locked procedure a recording, whether that was uploaded or moved. */
export async function receive(call: Call, procedure: Procedure, arrival: Arrival): Promise<void> {
  const { action, contents, result, timeZone, overrideReason, actor } = arrival;
  await refuseImpossible(call, procedure, contents, timeZone);
  const override = await guard(call, procedure, contents, overrideReason);
  await saveRecording(call, procedure, contents);
  await (result ? saveResult(call, procedure, result) : clearResult(call, procedure));
  const [reason, detail] = [arrival.reason ?? override['overrideReason'], { ...arrival.detail, ...override }];
  await apply(call, procedure, action, { actor, reason, detail });
  await answerRepeatRequest(call, procedure);
}

async function answerRepeatRequest(call: Call, repeat: Procedure): Promise<void> {
  if (!repeat.repeatOf) return;
  const [original] = await lockAll(call, { id: repeat.repeatOf });
  if (obstacleTo('repeat-recorded', stateOf(original), null)) return;
  call.audit.include(audited(original));
  await apply(call, original, 'repeat-recorded', { actor: call.caller.actor, detail: { repeatId: repeat.id } });
}
