import type { StatedPatient } from '../recording/recording';
import { decodeText } from '../recording/text';

/** A fixed-width text field, which ends at its first NUL. */
export function textField(bytes: Buffer, offset: number, length: number): string {
  return decodeText(bytes.subarray(offset, offset + length).subarray(0, endOfText(bytes, offset))).trim();
}

function endOfText(bytes: Buffer, offset: number): number | undefined {
  const end = bytes.indexOf(0, offset);
  return end < 0 ? undefined : end - offset;
}

const PLACEHOLDER =
  /^(x*|0+|9{6,}|na|none|null|nil|unk|test|demo|temp|id|patient(id)?|no(id|name|ne|serial)|(anon|unknown|default|deidentified|removed|redacted|undefined|unspecified|not(set|available|specified)).*)$/;

/** Undefined for what recorders and anonymisers write in place of an id, which must not trip a wrong-patient guard. */
export function identifier(text: string | undefined): string | undefined {
  const id = text?.replace(/\p{C}/gu, '').trim() ?? '';
  return id.length > 64 || PLACEHOLDER.test(id.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')) ? undefined : id;
}

/** As words, letters, or the numbers of ISO 5218. */
const SEXES = [
  ['male', /^(m|male|1)$/i],
  ['female', /^(f|female|2)$/i],
  ['other', /^(o|other)$/i],
] as const;
/** What a form that insists on a date is given. */
const NO_BIRTH_DATE = '1900-01-01';

/** Undefined where the file says nothing but placeholders. */
export function patientOf(stated: Partial<Record<keyof StatedPatient, string>>): StatedPatient | undefined {
  const name = (text: string | undefined): string | undefined => identifier(text?.replace(/[\s_^]+/g, ' '));
  const patient = {
    familyName: name(stated.familyName),
    givenName: name(stated.givenName),
    fullName: name(stated.fullName),
    sex: SEXES.find(([, written]) => written.test(stated.sex?.trim() ?? ''))?.[0],
    birthDate: stated.birthDate === NO_BIRTH_DATE ? undefined : stated.birthDate,
  };
  return Object.values(patient).some(Boolean) ? patient : undefined;
}

/** NaN for a field that is missing or blank, where `Number` gives zero. Some writers use a decimal comma. */
export function decimal(text: string | undefined): number {
  return text?.trim() ? Number(text.replace(',', '.')) : NaN;
}
