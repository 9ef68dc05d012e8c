import type { assignInboxItem, Input, LabProfile, ProcedureType, StoredFile } from '@beatbox/contracts';
import { type Call, conflict, Files, hasStatus, sha256, UnitsClient } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { NO_RESULT } from '../analysis/results';
import { Enroller } from '../enrolment/enroller';
import { Colleagues } from '../lifecycle/colleagues';
import { OrderEnroller } from '../orders/order-enroller';
import { admitToOrder, Orders } from '../orders/orders';
import { admit, findFor, lockFor } from '../procedure/find';
import type { Procedure } from '../procedure/procedure.entity';
import { Inspector } from '../recordings/inspector';
import { jobFor } from '../recordings/job';
import { receive } from '../recordings/receive';
import { contentsOf } from '../recordings/recordings';
import { Inbox, type Item } from './item.entity';

type Assignment = Input<typeof assignInboxItem>['body'];

export interface Glance extends Pick<Item, 'digest' | 'format' | 'startedAt' | 'stated' | 'reason'> {
  /** What it could be, the likeliest first. */
  types: ProcedureType[];
}

interface Target {
  type: ProcedureType;
  hookUpAt: Procedure['hookUpAt'];
  /** Enrols the patient if need be, and holds the procedure. */
  take(hookUpAt?: string): Promise<Procedure>;
}

const LONGEST_RESTING_SECONDS = 30 * 60;
/** So many leads for so short a time are never a Holter, whatever was ordered. */
const RESTING = { leads: 8, seconds: 60 };

@Injectable()
export class Filing {
  constructor(
    private readonly units: UnitsClient,
    private readonly colleagues: Colleagues,
    private readonly inspector: Inspector,
    private readonly enroller: Enroller,
    private readonly orders: OrderEnroller,
    private readonly store: Files,
  ) {}

  /** What kind of recording the files are, and whom they name. The Holter's check is first, as it measures nothing. */
  async glance(call: Call, lab: LabProfile, files: StoredFile[]): Promise<Glance> {
    const ofBytes = sha256(
      files
        .map((file) => file.sha256)
        .sort()
        .join(),
    );
    const refusals: Partial<Record<ProcedureType, string>> = {};
    for (const type of ['holter', 'ecg', 'abp'] as const) {
      try {
        const inspection = await this.inspector.inspect(
          call,
          jobFor({ type, hookUpAt: null }, lab, { body: {}, files }),
          async (one) => one,
        );
        await Promise.all(inspection.unzipped.map(({ key }) => this.store.discard(key)));
        const { format, startedAt, durationSeconds, leads, stated = {} } = contentsOf(files, inspection).summary;
        const isShort = type === 'holter' && Number(durationSeconds) <= LONGEST_RESTING_SECONDS;
        const types: ProcedureType[] = !isShort
          ? [type]
          : leads.length >= RESTING.leads && Number(durationSeconds) <= RESTING.seconds
            ? ['ecg']
            : ['ecg', 'holter'];
        // A cart that sends an ECG again may encode it differently.
        const content = files.length === 1 && type !== 'abp' && inspection.contentKey;
        const digest = content ? sha256(JSON.stringify([content, durationSeconds, startedAt, stated])) : ofBytes;
        return { types, digest, format, stated, startedAt: startedAt ? new Date(startedAt) : null, reason: null };
      } catch (error) {
        if (!hasStatus(error, 422)) throw error;
        refusals[type] = error.message.replaceAll('\0', '');
      }
    }
    const type = files.every(({ name }) => /\.(csv|tsv|xlsx)$/i.test(name)) ? 'abp' : 'ecg';
    return { types: [type], digest: ofBytes, format: null, startedAt: null, stated: {}, reason: refusals[type] };
  }

  /** Gives an item's files to a procedure, just as an upload would. */
  async file(call: Call, seen: Item, assignment: Assignment): Promise<Procedure> {
    const lab = await this.units.labOf(call, unfiled(seen));
    const actor = await this.colleagues.uploader(call, seen, assignment.overrideReason);
    const target = await this.targetOf(call, seen, assignment);
    const files = seen.files.map(({ id: _id, ...file }) => file);
    return this.inspector.inspect(call, jobFor(target, lab, { body: assignment, files }), async (inspection) => {
      const { findings, attachment = null, unzipped, facts } = inspection;
      const procedure = inLabOf(seen, await target.take(facts.startedAt?.toString()));
      const item = unfiled(await call.repository(Inbox).lock({ id: seen.id }));
      await receive(call, procedure, {
        action: 'recording',
        contents: contentsOf(files, inspection),
        result: findings && { ...NO_RESULT, findings, attachment },
        timeZone: lab.timeZone,
        overrideReason: assignment.overrideReason,
        actor,
        detail: { inboxItemId: item.id },
      });
      for (const file of unzipped) await call.files.keep(file);
      const { id: procedureId, type } = procedure;
      Object.assign(item, { status: 'filed', type, procedureId, reason: null, settledBy: call.caller.actor });
      return procedure;
    });
  }

  private async targetOf(call: Call, item: Item, assignment: Assignment): Promise<Target> {
    const { orderId, patientId, deviceId, type = item.type } = assignment;
    const order = orderId ? inLabOf(item, await call.repository(Orders).find({ id: orderId })) : undefined;
    const procedureId = order?.status === 'enrolled' ? order.procedureId : assignment.procedureId;
    if (procedureId) {
      const { type, hookUpAt } = inLabOf(item, await findFor(call, procedureId, 'recording'));
      return { type, hookUpAt, take: async () => stillEmpty(await lockFor(call, procedureId, 'recording')) };
    }
    if (order) admitToOrder(call, order);
    return {
      type: order?.type ?? type,
      hookUpAt: null,
      take: async (hookUpAt) => {
        const procedure = await (order
          ? this.orders.enrol(call, order, { deviceId, hookUpAt })
          : this.enroller.enrol(call, { type, patientId: String(patientId), deviceId, hookUpAt }));
        await call.unscoped.em.flush();
        return admit(call, procedure, 'recording');
      },
    };
  }
}

function unfiled(item: Item): Item {
  if (item.status === 'filed') throw conflict('wrong-status', 'The recording is already filed.', item.status);
  return item;
}

function inLabOf<Record extends { labId: string }>(item: Item, record: Record): Record {
  if (record.labId !== item.labId) throw conflict('of-other-lab', "The patient is not of this recording's lab.");
  return record;
}

/** An upload may replace an unsent Holter recording, but one from the inbox never does. */
function stillEmpty(procedure: Procedure): Procedure {
  if (procedure.status === 'enrolled') return procedure;
  throw conflict('wrong-status', 'The procedure already has a recording.', procedure.status);
}
