import { RecordingError, type ByteSource } from '../recording/recording';
import { decodeText } from '../recording/text';
import { rootName } from './xml';

const SEND =
  'Send WFDB (the header with its signal files), EDF, BDF, ISHNE, DICOM, SCP-ECG, HL7 aECG, ' +
  "the XML of GE MUSE, GE CardioSoft, Philips or Schiller, or a watch's ECG CSV.";
const PICTURE = 'A picture has no samples. Send the recording itself, or a resting ECG as a PDF.';
const ARCHIVE = 'Unpack it, or send the files in one zip.';
const WFDB_PAIR = 'A WFDB signal file must be sent with its header (.hea).';

type Known = readonly [sign: RegExp, what: string, advice?: string];

/** By their first bytes, read as Latin-1. */
const BY_MARK: readonly Known[] = [
  [/^@.MFR /s, 'an MFER recording'],
  [/^GDF \d/, 'a GDF recording'],
  [/^ALIVE\0/, 'an AliveCor ATC recording'],
  [/^.{8}\.FIT/s, 'a Garmin FIT file'],
  [/^Brain ?Vision /, 'a BrainVision recording'],
  [/^MATLAB \d/, 'a MATLAB file', WFDB_PAIR],
  [/^\x89HDF/, 'an HDF5 file'],
  [/^\x93NUMPY/, 'a NumPy array'],
  [/^PAR1/, 'a Parquet table'],
  [/^SQLite format/, 'an SQLite database'],
  [/^RIFF.{4}WAVE/s, 'a WAV sound'],
  [/^fLaC/, 'a FLAC stream', WFDB_PAIR],
  [/^\x89PNG/, 'a PNG image', PICTURE],
  [/^\xff\xd8\xff/, 'a JPEG image', PICTURE],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image', PICTURE],
  [/^GIF8[79]a/, 'a GIF image', PICTURE],
  [/^BM.{4}\0{4}/s, 'a BMP image', PICTURE],
  [/^RIFF.{4}WEBP/s, 'a WebP image', PICTURE],
  [/^.{4}ftyp(hei[cx]|mif1)/s, 'a HEIC image', PICTURE],
  [/^\p{Cc}\x8b\p{Cc}{2}/u, 'a gzip archive', ARCHIVE],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', ARCHIVE],
  [/^Rar!/, 'a RAR archive', ARCHIVE],
  [/^.{257}ustar/s, 'a tar archive', ARCHIVE],
  [/^PK[^ -~]{2}/, 'a zip inside a zip or beside other files', ARCHIVE],
  [/^\xd0\xcf.\xe0/s, 'an Office document'],
];

const BY_XML_ROOT: readonly Known[] = [
  [/^ECG$/, 'Mortara ELI XML'],
  [/^sapphire$/, 'GE Sapphire XML'],
  [/^ECGRecord$/, 'ecgML'],
  [/^HealthData$/, "Apple Health's export.xml", 'Send one CSV file from its folder "electrocardiograms".'],
  [/^ClinicalDocument$/, 'an HL7 CDA document'],
  [/^(Bundle|Observation|DiagnosticReport)$/, 'a FHIR resource'],
  [/^(Types|workbook|document)$/, 'an Office document'],
  [/^html$/i, 'a web page'],
  [/^svg$/, 'an SVG image', PICTURE],
];

const BY_TEXT: readonly Known[] = [
  [/^\W?MSH\|/, 'an HL7 v2 message'],
  [/^\s*\{.*"resourceType"/s, 'a FHIR resource'],
  [/^\s*(\{\s*"|\[\s*[[{\d-])/, 'JSON'],
  [/\bsys.*\bdia|\bsbp\b.*\bdbp\b/i, 'a table of blood pressures', 'It belongs to a blood pressure study.'],
  [/(^[-+\d.,;:e" \t]+\r?\n){20}/m, 'a plain table of numbers'],
];

/** The last resort, for files with no mark. */
const BY_NAME: readonly Known[] = [
  [/\.hea$/i, 'named as a WFDB header, but not laid out as one', 'Export the record again.'],
  [/\.(dat|mat)$/i, 'raw samples with no header', WFDB_PAIR],
  [/\.(atr|qrs)$/i, 'WFDB annotations with no record', 'Send the header (.hea) and its signal files.'],
];

/** Why files in which no reader finds a recording are refused. It names their format where that is known. */
export function notARecording(files: readonly ByteSource[], heads: readonly Buffer[]): RecordingError {
  const among = (known: readonly Known[], texts: readonly string[]): Known | undefined =>
    known.find(([sign]) => texts.some((text) => sign.test(text)));
  const roots = heads.flatMap((head) => rootName(head) ?? []);
  const [, what = roots.length > 0 ? 'XML of another kind' : undefined, advice = SEND] =
    among(
      BY_MARK,
      heads.map((head) => head.toString('latin1', 0, 300)),
    ) ??
    among(BY_XML_ROOT, roots) ??
    (roots.length > 0
      ? undefined
      : among(
          BY_TEXT,
          heads.map((head) => decodeText(head.subarray(0, 4096))),
        )) ??
    among(
      BY_NAME,
      files.map(({ name }) => name),
    ) ??
    [];
  const named = what
    ? `: ${files.length === 1 ? 'the' : 'one'} file is ${what}${advice === SEND ? ', which BeatBox does not read' : ''}`
    : '';
  return new RecordingError(`No recording was found${named}. ${advice}`);
}
