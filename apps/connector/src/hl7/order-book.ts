import type { Schemas } from '@beatbox/client';
import { type Lab, soon } from '../lab';
import { Hold } from './hold';
import type { StatedOrder } from './order';
import type { Registry } from './registry';

type Order = Schemas['Order'];

/** The lab's orders, as the hospital's messages change them. Each step can be repeated, as after a crash. */
export class OrderBook {
  constructor(
    private readonly lab: Lab,
    private readonly registry: Registry,
    private readonly authority?: string,
  ) {}

  async apply(stated: StatedOrder, digest: string, zone: string): Promise<void> {
    const isOurs = stated.isIn(this.lab.known.codes);
    if (stated.intent === 'new' && !isOurs) return;
    const known = await this.find(stated);
    if (known) return this.amend(known, stated, zone);
    if (stated.intent !== 'new') await this.requireNoneHeld(stated, digest);
    if (!isOurs || (stated.intent !== 'new' && stated.intent !== 'change')) return;
    const { patient, details } = stated.whole(this.authority, zone);
    const patientId = await this.registry.patientFor(patient);
    await this.lab.api.post('/orders', {
      body: { ...details, ...stated.placer, accessionNumber: stated.accessionNumber, patientId },
      ...soon(),
    });
  }

  private async amend(known: Order, stated: StatedOrder, zone: string): Promise<void> {
    const { id, status, patientId } = known;
    const hold = (reason: string): Hold => new Hold('refused', `Order ${known.placerNumber} ${reason}`, [patientId]);
    const mrn = stated.patient(this.authority)?.identity.mrn;
    if (stated.namesPatient && (!mrn || (await this.registry.find(mrn))?.id !== patientId))
      throw hold('is for another patient than this message names.');
    const isSameTest = !known.code || stated.codes.some(({ code }) => code === known.code?.code);
    if (stated.intent === 'new') {
      if (status === 'cancelled') throw hold('was cancelled, and its number cannot be used again.');
      if (isSameTest) return;
      throw hold('is already here, for another test.');
    }
    if (stated.intent === 'pause')
      throw hold('was put on hold by the hospital. Cancel it if it should leave the worklist.');

    const isWithdrawn = stated.intent === 'cancel' || stated.isOutside(this.lab.known.codes);
    if (isWithdrawn && status === 'cancelled') return;
    if (stated.intent === 'cancel' && stated.isOutside(this.lab.known.codes) && !isSameTest)
      throw hold('is for another test than this message cancels.');
    if (status !== 'open')
      throw hold(`was ${isWithdrawn ? 'cancelled' : 'changed'} by the hospital, but is already ${status} here.`);
    const call = { path: { id }, ...soon() };
    if (isWithdrawn)
      await this.lab.api.post('/orders/{id}/cancel', {
        ...call,
        body: { reason: "Withdrawn in the hospital's system" },
      });
    else await this.lab.api.patch('/orders/{id}', { ...call, body: stated.details(zone) });
  }

  /** A later message may leave out the authority that an earlier one gave. */
  private async find({ placer: { placerNumber, placerAuthority } }: StatedOrder): Promise<Order | undefined> {
    if (!placerNumber) return undefined;
    const { items } = await this.lab.api.get('/orders', { query: { labId: this.lab.id, placerNumber }, ...soon() });
    const exact = items.find((one) => one.placerAuthority === (placerAuthority ?? null));
    const possible = items.filter((one) => !placerAuthority || !one.placerAuthority);
    if (exact || possible.length < 2) return exact ?? possible.at(0);
    throw new Hold(
      'refused',
      `Several orders have the number ${placerNumber}, and the message does not say whose it means.`,
    );
  }

  /** If the order itself is held, this must not be lost before it. */
  private async requireNoneHeld({ placer: { placerNumber } }: StatedOrder, digest: string): Promise<void> {
    if (!placerNumber) return;
    for await (const held of this.lab.api.list('/held-messages', {
      query: { labId: this.lab.id, limit: 200 },
      ...soon(),
    })) {
      if (held.digest === digest) return;
      if (held.placerNumbers.includes(placerNumber))
        throw new Hold(
          'refused',
          `An earlier message about order ${placerNumber} waits here. Settle that one first.`,
          held.patientIds,
        );
    }
  }
}
