import { type Answer, getApprovalPolicy, type Input, setApprovalPolicy } from '@beatbox/contracts';
import { advisoryLock, Call, Handle, notFound } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Units } from '../holdings/units';
import { ApprovalEntity, ApprovalPolicyEntity } from './approval.entities';
import { SECURITY } from './outcomes';
import { askApproval, needsApproval } from './requests';

type Policy = Answer<typeof getApprovalPolicy>;

@Controller()
export class ApprovalPolicyController {
  constructor(private readonly units: Units) {}

  @Handle(getApprovalPolicy)
  async get({ params: { id } }: Input<typeof getApprovalPolicy>, call: Call): Promise<Policy> {
    await this.find(call, id);
    return policyOf(call, id);
  }

  /** If one admin could lift the rule, they could lift it, appoint a signer and put it back. */
  @Handle(setApprovalPolicy)
  async set({ params: { id }, body: { required } }: Input<typeof setApprovalPolicy>, call: Call): Promise<Policy> {
    await this.find(call, id);
    const [{ em }, unitPath] = [call.unscoped, [id]];
    call.require(SECURITY, { unitPath });
    await call.unscoped.rows(advisoryLock(`approval policy of ${id}`));
    const wasRequired = await needsApproval(call, id);
    if (wasRequired && !required && !call.caller.isSuperuser) {
      await askApproval(call, { kind: 'policy', subjectId: id, unitPath, askedBy: call.caller.id });
      return policyOf(call, id);
    }
    await em.nativeDelete(ApprovalEntity, { subjectId: id });
    if (!required) await em.nativeDelete(ApprovalPolicyEntity, { billingEntityId: id });
    else if (!wasRequired) await em.insert(ApprovalPolicyEntity, { billingEntityId: id });
    call.audit.include({ type: 'billing-entity', id, unitPath });
    call.audit.note({ required: String(required) });
    return policyOf(call, id);
  }

  private async find(call: Call, id: string): Promise<void> {
    const unitPath = await this.units.pathOf(call, id);
    if (unitPath?.length !== 1 || !call.can('view-billing-entity:businessunit', { id, unitPath }))
      throw notFound('billing entity');
  }
}

async function policyOf(call: Call, id: string): Promise<Policy> {
  const ending = await call.unscoped.em.findOne(ApprovalEntity, { subjectId: id });
  return { required: await needsApproval(call, id), awaitingApproval: ending?.id ?? null };
}
