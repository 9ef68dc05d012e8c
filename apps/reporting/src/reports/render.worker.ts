import {
  type ReportContent,
  signatureLine,
  type StatusReason,
  type StoredFile,
  type Strip,
  type Waveform,
} from '@beatbox/contracts';
import { Files, task } from '@beatbox/platform/worker';
import { openRecording, readWindow } from '@beatbox/signals';
import { renderReport } from '../pdf';

export type Renderable = ReportContent & {
  findings: NonNullable<ReportContent['findings']>;
  statusReason?: StatusReason;
};

const store = Files.fromEnvironment();

export default task(async (content: Renderable): Promise<StoredFile> => {
  const { procedureId, type, lab, recording, signature } = content;
  const pdf = await renderReport({
    ...content,
    procedure: { id: procedureId, type },
    facilityName: lab.facilityName,
    logo: lab.logo && (await store.bytes(lab.logo)),
    recordingStartedAt: recording?.startedAt,
    uploadedAt: recording?.uploadedAt,
    synthetic: recording?.synthetic ?? false,
    attachment: content.attachment && (await store.bytes(content.attachment)),
    strips: content.strips && (JSON.parse(Buffer.from(await store.bytes(content.strips)).toString()) as Strip[]),
    waveform: type === 'ecg' && recording?.files.length ? await firstTenSeconds(recording.files) : null,
    signature: signature && {
      signerName: signatureLine(signature.signer),
      onBehalfOfName: signature.onBehalfOf && signatureLine(signature.onBehalfOf),
      signedAt: signature.signedAt,
      version: signature.version,
      amendmentReason: signature.amendment,
    },
  });
  const edition = [signature ? `v${signature.version}` : 'draft', content.statusReason?.status ?? []].flat().join('-');
  // The name ends up in download folders and proxies' logs, so it holds nothing of the patient.
  return store.add('reporting', `${type}-report-${procedureId.slice(0, 8)}-${edition}.pdf`, pdf);
});

async function firstTenSeconds(files: StoredFile[]): Promise<Waveform> {
  const recording = await openRecording(files.map((file) => store.source(file)));
  return readWindow(recording, { fromSeconds: 0, seconds: 10, pointsPerSecond: 500 });
}
