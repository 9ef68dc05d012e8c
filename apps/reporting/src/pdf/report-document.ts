import type { Attention, Findings, Notice, StatusReason, Strip, Waveform } from '@beatbox/contracts';

/** All that a report shows. Instants are ISO 8601 strings with a zone; they are printed in the lab's. */
export interface ReportDocument {
  procedure: { id: string; type: 'holter' | 'ecg' | 'abp' };
  /** `country` is an ISO 3166 code: US labs get Letter paper, and others A4. `timeZone` is an IANA name. */
  lab: { name: string; country: string; timeZone: string; address?: string | null; phone?: string | null };
  facilityName: string;
  /** PNG or JPEG. One that can't be decoded is left out. */
  logo?: Uint8Array | null;
  patient: ReportPatient;
  details: ReportDetails;
  /** The instant of the first sample. Without it, a Holter's clock times count from the hook-up time. */
  recordingStartedAt?: string | null;
  /** Dates a study that has neither a start nor a hook-up time. */
  uploadedAt?: string;
  /** The recording was generated, and comes from no patient. */
  synthetic: boolean;
  findings: Findings;
  /** The PDF of supplied findings or of an ECG cart, which `checkAttachment` has accepted. Its pages follow ours. */
  attachment?: Uint8Array | null;
  /** For a Holter. */
  strips?: readonly Strip[] | null;
  /** For a resting ECG: its first ten seconds are drawn. */
  waveform?: Waveform | null;
  /** Those whose edits stand in the findings. */
  editors?: readonly { name: string; lastAt: string }[];
  notices?: readonly Notice[];
  attention?: Attention | null;
  /** Marks every page. */
  statusReason?: StatusReason;
  conclusion: string | null;
  /** Null for a draft. */
  signature: ReportSignature | null;
}

export interface ReportPatient {
  firstName: string;
  lastName: string;
  mrn: string;
  /** A calendar date, `YYYY-MM-DD`. */
  dateOfBirth: string;
  dateOfBirthEstimated?: boolean;
  sex: string;
}

export interface ReportDetails {
  hookUpAt?: string | null;
  /** Such as "Bittium Faros 180, serial 1234". */
  device?: string | null;
  indications?: string | readonly string[] | null;
  reason?: string | null;
  medications?: string | readonly string[] | null;
  referringDoctor?: string | null;
  orderingClinician?: string | null;
  pacemaker?: boolean | null;
  pastStroke?: boolean | null;
}

export interface ReportSignature {
  signerName: string;
  /** The name of the doctor for whom the signer confirmed. */
  onBehalfOfName?: string | null;
  signedAt: string;
  version: number;
  /** Marks the report as amended. */
  amendmentReason?: string | null;
}
