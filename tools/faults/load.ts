import { Clinic, eventually, SUPERUSER, type TestStack } from '@beatbox/testing';
import { setTimeout as sleep } from 'node:timers/promises';
import { dice, IS_LONG } from './form';
import { PersistentClient } from './persistent-client';
import { type Plan, type Receipt, runWorkflow } from './workflow';

const TYPES = ['holter', 'holter', 'ecg', 'abp'] as const;
/** Workflows keep arriving while others wait out a fault, up to a limit. */
const PACE = { arrivalMs: IS_LONG ? 700 : 1500, mostAtOnce: 8 };

/** Whole workflows, one after another and side by side, in a tenant of their own. */
export class Load {
  readonly receipts: Receipt[] = [];
  /** Workflows that met a reply which no client could be expected to recover from. */
  readonly failures: string[] = [];
  private readonly random = dice();
  private readonly running = new Set<Promise<unknown>>();
  private readonly arrivals: NodeJS.Timeout;
  private started = 0;

  private constructor(
    readonly clinic: Clinic,
    readonly technician: PersistentClient,
    private readonly doctor: PersistentClient,
    private readonly pace: typeof PACE,
  ) {
    this.arrivals = setInterval(() => this.arrive(), pace.arrivalMs).unref();
  }

  static async start(stack: TestStack, pace: Partial<typeof PACE> = {}): Promise<Load> {
    const clinic = await Clinic.create({}, stack);
    const doctor = await clinic.as('doctor');
    const { accessToken } = await stack.anonymous.post<{ accessToken: string }>('/auth/login', SUPERUSER);
    return new Load(
      clinic,
      new PersistentClient(stack.url, accessToken),
      new PersistentClient(stack.url, doctor.token),
      { ...PACE, ...pace },
    );
  }

  get setbacks(): string[] {
    return [...this.technician.setbacks, ...this.doctor.setbacks];
  }

  get acknowledged(): number {
    return this.technician.acknowledged + this.doctor.acknowledged;
  }

  /** Resolves when this many more writes have been acknowledged, and a random moment later. */
  async progress(writes: number, random: () => number): Promise<void> {
    const target = this.acknowledged + writes;
    await this.until(() => this.acknowledged >= target);
    await sleep(random() * 100);
  }

  /** Resolves when this many workflows have both begun and ended. */
  completions(count: number): Promise<void> {
    const earlier = this.started;
    return this.until(() => this.receipts.filter(({ number }) => number > earlier).length >= count);
  }

  /** Lets the workflows in hand run to their end. */
  async finish(): Promise<void> {
    clearInterval(this.arrivals);
    await Promise.all(this.running);
  }

  private until(isReached: () => boolean): Promise<void> {
    return eventually(() => {
      if (!isReached() && this.failures.length === 0) throw new Error('The load makes no progress');
    }, 180_000);
  }

  private arrive(): void {
    if (this.running.size >= this.pace.mostAtOnce) return;
    const { random, clinic, technician, doctor } = this;
    const plan: Plan = {
      number: ++this.started,
      type: TYPES[Math.floor(random() * TYPES.length)],
      downloads: random() < 0.3,
      correctsName: random() < 0.4,
    };
    const workflow = runWorkflow(plan, { labId: clinic.lab.id, technician, doctor })
      .then(
        (receipt) => this.receipts.push(receipt),
        (error: Error) => this.failures.push(error.message),
      )
      .finally(() => this.running.delete(workflow));
    this.running.add(workflow);
  }
}
