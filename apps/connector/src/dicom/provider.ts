import dimse, { type association, type Dataset, type requests, type responses } from 'dcmjs-dimse';
import type { Socket } from 'node:net';
import { Writable } from 'node:stream';
import { plain } from '../lab';
import { LIMITS } from '../limits';
import { causeOf, log } from '../log';
import { part10 } from './part10';
import { answerTo, type Elements } from './worklist';

const {
  PresentationContextResult: Result,
  RejectReason,
  RejectResult,
  RejectSource,
  SopClass,
  Status,
  StorageClass,
  TransferSyntax,
} = dimse.constants;
const { CEchoResponse, CFindResponse, CStoreResponse } = dimse.responses;

// Its log would name patients.
dimse.log.setLevel('silent');

/** The 12-lead, general, ambulatory and 32-bit ECG waveforms, and a PDF. */
const STORED = [
  ...[1, 2, 3, 4].map((last) => `1.2.840.10008.5.1.4.1.1.9.1.${last}`),
  StorageClass.EncapsulatedPdfStorage,
];
const OFFERED = [SopClass.Verification, SopClass.ModalityWorklistInformationModelFind, ...STORED];
const SYNTAXES = [TransferSyntax.ExplicitVRLittleEndian, TransferSyntax.ImplicitVRLittleEndian];
const OUT_OF_RESOURCES = 0xa700;

export interface DicomServices {
  aeTitle: string;
  allowAe?: string[];
  heardFrom(caller: string): void;
  worklist(): Promise<Elements[]>;
  store(caller: string, file: Buffer): Promise<void>;
}

/** One association with a cart. */
export class Provider extends dimse.Scp {
  /** Set once the association is accepted. The library passes on requests even before that. */
  private caller?: string;
  private incoming?: { chunks: Buffer[]; context: association.PresentationContext };
  private unanswered = 0;

  constructor(
    socket: Socket,
    private readonly services: DicomServices,
  ) {
    super(socket, { connectTimeout: LIMITS.silenceMs, datasetWriteOptions: { allowInvalidVRLength: true } });
    this.on('networkError', () => this.close());
    socket.on('end', () => this.close());
    socket.on('data', ({ length }: Buffer) => {
      this.unanswered += length;
      if (this.unanswered <= LIMITS.dicomObjectBytes) return;
      log(`Ended an association: an object may have ${LIMITS.dicomObjectBytes} bytes`);
      socket.destroy();
    });
  }

  override associationRequested(proposal: association.Association): void {
    const { aeTitle, allowAe } = this.services;
    const [called, caller] = [proposal.getCalledAeTitle().trim(), proposal.getCallingAeTitle().trim()];
    if (called !== aeTitle)
      return this.refuse(RejectReason.CalledAeNotRecognized, `it called ${plain(called)}, not ${aeTitle}`);
    if (allowAe && !allowAe.includes(caller))
      return this.refuse(RejectReason.CallingAeNotRecognized, `--allow-ae does not list ${plain(caller)}`);
    for (const { context } of proposal.getPresentationContexts()) {
      const syntax = SYNTAXES.find((one) => context.hasTransferSyntaxUid(one));
      if (!OFFERED.includes(context.getAbstractSyntaxUid())) context.setResult(Result.RejectAbstractSyntaxNotSupported);
      else context.setResult(syntax ? Result.Accept : Result.RejectTransferSyntaxesNotSupported, syntax);
    }
    this.caller = caller;
    this.services.heardFrom(caller);
    this.sendAssociationAccept();
  }

  override associationReleaseRequested(): void {
    this.sendAssociationReleaseResponse();
  }

  override cEchoRequest(request: requests.CEchoRequest, respond: (response: responses.CEchoResponse) => void): void {
    if (this.caller === undefined) return this.close();
    this.unanswered = 0;
    respond(withStatus(CEchoResponse.fromRequest(request), Status.Success));
  }

  override cFindRequest(request: requests.CFindRequest, respond: (responses: responses.CFindResponse[]) => void): void {
    const query = request.getDataset();
    if (this.caller === undefined || !query) return this.close();
    this.unanswered = 0;
    const reply = (status: number, found?: Elements): responses.CFindResponse => {
      const response = withStatus(CFindResponse.fromRequest(request), status);
      response.setAffectedSopClassUid(SopClass.ModalityWorklistInformationModelFind);
      const charset = /[^ -~]/.test(JSON.stringify(found ?? '')) && { SpecificCharacterSet: 'ISO_IR 192' };
      if (found) response.setDataset(new dimse.Dataset({ ...charset, ...found }, query.getTransferSyntaxUid()));
      return response;
    };
    void this.services
      .worklist()
      .then((items) => items.map((item) => answerTo(query.getElements(), item)).filter((one) => one !== undefined))
      .then(
        (found) => respond([...found.map((one) => reply(Status.Pending, one)), reply(Status.Success)]),
        (error: unknown) => {
          log(`No worklist could be given. ${causeOf(error)}`);
          respond([reply(OUT_OF_RESOURCES)]);
        },
      );
  }

  /** All of an answer is sent at once, so there is nothing to cancel. */
  override cCancelRequest(): void {}

  override createStoreWritableStream(context: association.PresentationContext): Writable {
    const chunks: Buffer[] = [];
    this.incoming = { chunks, context };
    return new Writable({
      highWaterMark: LIMITS.dicomObjectBytes,
      write: (chunk: Buffer, _, done) => (chunks.push(chunk), done()),
    });
  }

  /** The object is passed on unread. */
  override createDatasetFromStoreWritableStream(
    _stream: Writable,
    _context: unknown,
    done: (dataset: Dataset) => void,
  ): void {
    done(new dimse.Dataset({}));
  }

  override cStoreRequest(request: requests.CStoreRequest, respond: (response: responses.CStoreResponse) => void): void {
    const { caller, incoming } = this;
    this.incoming = undefined;
    if (caller === undefined || !incoming) return this.close();
    const answer = (status: number): void => {
      this.unanswered = 0;
      respond(withStatus(CStoreResponse.fromRequest(request), status));
    };
    const [sopClass, syntax] = [
      incoming.context.getAbstractSyntaxUid(),
      incoming.context.getAcceptedTransferSyntaxUid(),
    ];
    if (!STORED.includes(sopClass) || !syntax) return answer(Status.SopClassNotSupported);
    this.services
      .store(caller, part10(incoming.chunks, sopClass, request.getAffectedSopInstanceUid() ?? '', syntax))
      .then(
        () => answer(Status.Success),
        (error: unknown) => {
          log(`Refused a DICOM object: ${causeOf(error)}`);
          answer(OUT_OF_RESOURCES);
        },
      );
  }

  private refuse(reason: number, why: string): void {
    log(`Refused an association: ${why}`);
    this.sendAssociationReject(RejectResult.Permanent, RejectSource.ServiceUser, reason);
    this.close();
  }
}

function withStatus<Response extends responses.Response>(response: Response, status: number): Response {
  response.setStatus(status);
  return response;
}
