import { isProblem } from '@beatbox/client';
import { stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Elements, worklistItem } from './dicom/worklist';
import { Watcher } from './folder/watcher';
import { Clerk } from './hl7/clerk';
import { serveMllp } from './hl7/mllp';
import { Reception } from './hl7/reception';
import { Lab, plain } from './lab';
import { listen, portOf } from './listen';
import { causeOf, log, Setback, SetupError } from './log';
import type { Settings } from './settings';
import { Courier } from './spool/courier';
import { type Entry, Spool } from './spool/spool';

const CHECK_IN_MS = 10_000;
/** Each reading of the orders is audited, so unless something has happened they are read seldom. */
const WORKLIST_LIFE_MS = 300_000;
/** How long a cart or the start waits for BeatBox, before what was last known must do. */
const PATIENCE_MS = 5000;
const UPLOAD_MS = 6 * 3_600_000;

/** It needs no orderly stop: whatever it has acknowledged is on the disk. */
export class Connector {
  private readonly clerk: Clerk;
  private readonly courier: Courier;
  private watcher?: Watcher;
  private ordersStaleAt = 0;

  private constructor(
    private readonly settings: Settings,
    private readonly spool: Spool,
    private readonly lab: Lab,
  ) {
    this.clerk = new Clerk(settings, lab);
    this.courier = new Courier(spool, {
      message: (entry, failures) => this.passOnMessage(entry, failures),
      recording: (entry) => this.passOnRecording(entry),
    });
  }

  static async start(settings: Settings): Promise<void> {
    const spool = await Spool.open(join(settings.spool, settings.lab), settings.spoolMegabytes * 2 ** 20).catch(
      (error: unknown) => {
        throw error instanceof SetupError
          ? error
          : new SetupError(`The spool ${settings.spool} cannot be used: ${causeOf(error)}`);
      },
    );
    await new Connector(settings, spool, await Lab.open(settings, spool.folder)).open();
  }

  private async open(): Promise<void> {
    const { settings, lab, spool } = this;
    const { hl7Port, dicomPort, folder } = settings;
    await Promise.race([this.checkIn().catch(refuseWrongAccount), sleep(PATIENCE_MS)]);
    if (folder) await this.watch(resolve(folder));
    if (hl7Port !== undefined) {
      const reception = new Reception(settings, lab, spool);
      const server = await listen(
        settings,
        hl7Port,
        (socket) => void serveMllp(socket, (bytes, isTooLong) => reception.answer(bytes, isTooLong)),
      );
      log(`HL7 on ${settings.host}:${portOf(server)}`);
    }
    if (dicomPort !== undefined) await this.serveDicom(dicomPort);
    this.courier.start();
    repeat(CHECK_IN_MS, async () => void ((await this.checkIn()) > 0 && (await this.clerk.retryHeld())));
    repeat(3_600_000, () => spool.forgetOld());
    log(`Ready, with ${spool.entries.length} in the spool`);
  }

  private async watch(folder: string): Promise<void> {
    if (!(await stat(folder).catch(() => undefined))?.isDirectory())
      throw new SetupError(`--folder ${folder} is not a folder.`);
    if (resolve(this.spool.folder).startsWith(folder + sep))
      throw new SetupError('The spool must lie outside the watched folder. Give --spool.');
    const watcher = new Watcher(folder, this.settings.settle * 1000, this.spool, () =>
      this.lab.heardFrom('folder', folder),
    );
    this.watcher = watcher;
    repeat(1000, () => watcher.scan());
    log(`Watching ${folder}`);
  }

  private async serveDicom(wantedPort: number): Promise<void> {
    const { settings, lab, spool } = this;
    // Its library is large, and only this needs it.
    const { Provider } = await import('./dicom/provider');
    const server = await listen(settings, wantedPort, (socket) => {
      new Provider(socket, {
        aeTitle: settings.aeTitle,
        allowAe: settings.allowAe,
        heardFrom: (caller) => lab.heardFrom('dicom', caller),
        worklist: () => this.worklist(),
        store: (caller, bytes) =>
          spool.add({ kind: 'recording', source: `DICOM ${caller}` }, [{ name: 'ecg.dcm', bytes }]),
      });
    });
    repeat(1000, async () => void (Date.now() >= this.ordersStaleAt && (await this.readOrders())));
    log(`DICOM on ${settings.host}:${portOf(server)} as ${settings.aeTitle}`);
  }

  private async worklist(): Promise<Elements[]> {
    const fresh = this.courier.caughtUp(PATIENCE_MS / 2).then(() => this.readOrders());
    await Promise.race([fresh.catch(() => undefined), sleep(PATIENCE_MS)]);
    const { orders, timeZone } = this.lab.known;
    if (!orders || !timeZone) throw new Setback('BeatBox has not been reached yet');
    return orders.map((order) => worklistItem(order, timeZone));
  }

  private async readOrders(): Promise<void> {
    this.ordersStaleAt = Date.now() + WORKLIST_LIFE_MS;
    try {
      await this.lab.readOrders();
    } catch (error) {
      this.ordersStaleAt = Date.now() + CHECK_IN_MS;
      // An account that has lost its rights must not go on showing patients.
      if (isProblem(error) && [401, 403].includes(error.status)) this.lab.known.orders = undefined;
      throw error;
    }
  }

  private async passOnMessage(entry: Entry, failures: number): Promise<void> {
    const [file] = await this.spool.filesOf(entry);
    const text = await file.text();
    await this.clerk.act(text, failures);
    if (text.includes('\rORC')) this.ordersStaleAt = 0;
  }

  private async passOnRecording(entry: Entry): Promise<void> {
    const [files, fields] = [await this.spool.filesOf(entry), { labId: this.lab.id, source: plain(entry.source) }];
    const { id, status } = await this.lab.api.upload('/inbox', {
      files,
      fields,
      signal: AbortSignal.timeout(UPLOAD_MS),
    });
    log(`Recording ${id} is ${status}`);
    this.ordersStaleAt = 0;
  }

  private checkIn(): Promise<number> {
    const { hl7Port: hl7, dicomPort: dicom, folder } = this.settings;
    const channels = (['hl7', 'dicom', 'folder'] as const).filter(
      (name) => ({ hl7, dicom, folder })[name] !== undefined,
    );
    const fault = this.courier.fault ?? this.watcher?.fault;
    return this.lab.checkIn({ channels, spooled: this.spool.entries.length, fault: fault ? plain(fault, 500) : null });
  }
}

/** An outage is no reason not to start, but a mistake in the settings is. */
function refuseWrongAccount(error: unknown): void {
  if (isProblem(error) && [400, 401, 403, 404].includes(error.status) && error.code !== 'unexpected-reply')
    throw new SetupError(`${causeOf(error)} Check --lab, and that the account has the Web Upload role there.`);
}

/** A failure is logged when it begins, and not at each repeat. */
function repeat(pauseMs: number, step: () => Promise<unknown>): void {
  void (async () => {
    for (let last: string | undefined; ; await sleep(pauseMs)) {
      const cause = await step().then(() => undefined, causeOf);
      if (cause && cause !== last) log(cause);
      last = cause;
    }
  })();
}
