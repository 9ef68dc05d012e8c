export const LIMB_LEADS: readonly string[] = ['I', 'II', 'III', 'aVR', 'aVL', 'aVF'];
export const CHEST_LEADS: readonly string[] = ['V1', 'V2', 'V3', 'V4', 'V5', 'V6'];
export const STANDARD_LEADS: readonly string[] = [...LIMB_LEADS, ...CHEST_LEADS];

/** "ECG II", "Lead_II", "ii" and "DII" are all lead II. Any other label is kept. */
export function leadName(label: string): string {
  const bare = label
    .replace(/(e[ck]g|lead)-?|[\s_.:()]/gi, '')
    .replace(/^D(?=I+$)/, '')
    .toLowerCase();
  return STANDARD_LEADS.find((lead) => lead.toLowerCase() === bare) ?? label;
}

const ECG = /e[ck]g|^(ML ?I{1,3}|M?V[1-9]R?|V[XYZ]?|M?CL\d?|C[MCS]\d|[AE]S|AI)$/i;
const UNNAMED = /^((ch|chan|channel|kanal|canal|lead|sig|signal)[\s_.#-]*)?\d*[ab]?$/i;
const OTHER =
  /e[emor]g|resp|pleth|ppg|s[pa]o2|co2|\b(a?bp|art|pap|cvp|icp)\b|press|accel|gyro|temp|flow|snor|pcg|scg|eda|gsr|marker|status|event|annot|batt|hrv|quality|(\b|_)(hr|rr)\b/i;

export type LabelKind = 'ecg' | 'unnamed' | 'unknown' | 'other';

export function labelKind(label: string): LabelKind {
  if (OTHER.test(label)) return 'other';
  if (ECG.test(label) || STANDARD_LEADS.includes(leadName(label))) return 'ecg';
  return UNNAMED.test(label) ? 'unnamed' : 'unknown';
}

const MILLIVOLTS = new Map([
  ['v', 1000],
  ['mv', 1],
  ['uv', 1e-3],
  ['nv', 1e-6],
]);

/** A label as it may be shown. */
export function printableLabel(label: string): string {
  return leadName(label.replace(/\p{C}/gu, '').trim().slice(0, 40).toWellFormed());
}

/** Undefined for a unit that is not a voltage. */
export function millivoltsPer(unit: string): number | undefined {
  const symbol = unit
    .trim()
    .toLowerCase()
    .replace(/^[[(]|[\])]$/g, '')
    .replace(/^(Â?µ|â?µ|μ|î¼|æ|micro|mikro)/, 'u')
    .replace(/^milli/, 'm')
    .replace(/volts?$/, 'v');
  return MILLIVOLTS.get(symbol);
}

/** Each limb lead as a mix of I and II (Einthoven and Goldberger). */
const MIX: Record<string, readonly [number, number]> = {
  I: [1, 0],
  II: [0, 1],
  III: [-1, 1],
  aVR: [-0.5, -0.5],
  aVL: [1, -0.5],
  aVF: [-0.5, 1],
};

/** The weights that give one limb lead from any two others. */
export function limbWeights(wanted: string, first: string, second: string): [number, number] {
  const [[x, y], [a, b], [c, d]] = [MIX[wanted], MIX[first], MIX[second]];
  const determinant = a * d - b * c;
  return [(x * d - y * c) / determinant, (y * a - x * b) / determinant];
}
