import { Hl7Settings, isMergeEvent, type MergeEvent, type PublicEvent } from '@beatbox/contracts';
import {
  AddressRule,
  Files,
  fillIn,
  log,
  PatientsClient,
  ProceduresClient,
  ReportingClient,
  sha256,
  UnitsClient,
  type Work,
} from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { once } from 'node:events';
import { Courier } from '../deliveries/courier';
import { hasLater, isOutdated } from '../deliveries/queue';
import { GivenUp, NotReady, type Parcel, RETRY_SECONDS, type Sender, Undelivered } from '../deliveries/sender';
import { readAcknowledgement } from './encoding';
import { mergeMessage } from './merge-message';
import { connect, exchange } from './mllp';
import { resultMessage } from './result-message';

const LONGEST_PAUSE_SECONDS = 600;

@Injectable()
export class Hl7Sender implements Sender<Hl7Settings> {
  /** Many receivers take one connection at a time. */
  readonly connections = 1;

  constructor(
    private readonly addresses: AddressRule,
    private readonly procedures: ProceduresClient,
    private readonly reporting: ReportingClient,
    private readonly patients: PatientsClient,
    private readonly units: UnitsClient,
    private readonly files: Files,
    courier: Courier,
  ) {
    courier.register('hl7', this);
  }

  retryAfterSeconds(failures: number): number {
    return Math.min(RETRY_SECONDS.at(failures - 1) ?? Infinity, LONGEST_PAUSE_SECONDS);
  }

  async send(stored: Parcel<Hl7Settings>, signal: AbortSignal, work: Work): Promise<string> {
    const parcel = { ...stored, settings: fillIn(Hl7Settings, stored.settings) };
    const { event } = parcel;
    // A receiver would file it over the correction.
    if (await hasLater(work, parcel, 'delivered')) throw new GivenUp('Not sent: a later version has been delivered');
    if (!isMergeEvent(event) && (await isOutdated(work, { ...parcel, event })))
      throw new GivenUp('Not sent: a later version has been signed');
    // MSH-10 holds 20 characters.
    const controlId = sha256(event.id).slice(0, 20);
    const answer = readAcknowledgement(await this.converse(parcel, controlId, signal, work));
    if (!answer) throw new Undelivered('The answer is not an HL7 acknowledgement');

    const result = `ACK ${answer.code}${answer.errorCode ? `, error ${answer.errorCode}` : ''}`;
    if (answer.code.endsWith('A')) {
      if (answer.controlId === controlId) return result;
      throw new Undelivered(`${result} for another message`);
    }
    // The correction may mend the very thing that was refused, and so must not wait behind it for ever.
    if (await hasLater(work, parcel, 'pending')) throw new GivenUp(`${result}: a later version goes in its place`);
    throw new Undelivered(result);
  }

  /** Connects first, so that a receiver which is down costs no PDF and no audit entry. */
  private async converse(
    parcel: Parcel<Hl7Settings>,
    controlId: string,
    signal: AbortSignal,
    work: Work,
  ): Promise<string> {
    const { settings, event } = parcel;
    const lookup = await this.addresses.lookupFor(settings.host, settings.tls);
    const socket = await connect(settings, lookup, signal);
    try {
      const timeUp = once(signal, 'abort').then(() => Promise.reject(signal.reason as Error));
      const [what, disclosed] = isMergeEvent(event)
        ? ['patients', this.discloseMerge({ ...parcel, event }, controlId, signal, work)]
        : ['report', this.discloseResult({ ...parcel, event }, controlId, signal, work)];
      const message = await Promise.race([disclosed, timeUp]).catch((error: unknown) => {
        log.warn({ err: error, deliveryId: parcel.deliveryId }, `The ${what} could not be fetched for HL7`);
        throw new NotReady(`Not sent: the ${what} could not be fetched`);
      });
      return await exchange(socket, message);
    } finally {
      socket.destroy();
    }
  }

  private async discloseMerge(
    { destinationId, address, settings: receiver, event }: Parcel<Hl7Settings, MergeEvent>,
    controlId: string,
    signal: AbortSignal,
    work: Work,
  ): Promise<string> {
    const { patientId, duplicateId, unitPath } = event.data;
    const ids = [patientId, duplicateId];
    const [patient, duplicate] = await Promise.all(
      ids.map((id) => this.patients.lookUpPatient(work, { id, asStored: true })),
    );
    if (!patient || !duplicate) throw new TypeError('A merge names a patient who does not exist');
    const lab = await this.units.labOf(work, event.data);
    signal.throwIfAborted();
    const detail = { destinationId, host: new URL(address).host, controlId };
    const records = ids.map((id) => ({ type: 'patient', id, unitPath, patientId: id }));
    await work.transaction(async () => work.audit.write({ action: 'integrations.send-hl7-merge', detail }, records));
    return mergeMessage({ controlId, receiver, lab }, event, patient, duplicate);
  }

  /** Makes the message, and records in the audit trail that it is about to leave. */
  private async discloseResult(
    parcel: Parcel<Hl7Settings, PublicEvent>,
    controlId: string,
    signal: AbortSignal,
    work: Work,
  ): Promise<string> {
    const { destinationId, address, settings, event } = parcel;
    const { procedureId, reportVersion: version, unitPath, patientId } = event.data;
    const result = await this.procedures.lookUpResult(work, { procedureId, version });
    // Even a result that was waiting for its receiver goes as withdrawn, so that it is never filed as good.
    const { withdrawal } = result;
    const file = settings.includePdf
      ? await this.reporting.lookUpSignedPdf(work, { procedureId, version, withdrawal })
      : undefined;
    const pdf = file && (await this.files.bytes(file));
    signal.throwIfAborted();
    const detail = { destinationId, host: new URL(address).host, reportVersion: String(version), controlId };
    await work.transaction(async () =>
      work.audit.write({ action: 'integrations.send-hl7-result', detail }, [
        { type: 'procedure', id: procedureId, unitPath, patientId },
      ]),
    );
    return resultMessage({
      ...result,
      controlId,
      receiver: settings,
      issuedAt: event.time,
      isUpdate: event.data.event !== 'finalised',
      pdf,
    });
  }
}
