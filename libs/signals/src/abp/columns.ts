import type { PressureColumns } from '@beatbox/contracts';
import { RecordingError } from '../recording/recording';
import type { Cell } from './table';

const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join('|')})$`);

/** Matched against a heading in lower case, without accents, units, spaces or punctuation. */
const HEADINGS = {
  dateTime: /^(reading|measurement)?(date(and)?time|timedate|timestamp|datum(uhr)?zeit|dateheure|fecha(y)?hora)$/,
  date: /^((reading|measurement)?date|datum|fecha|data)$/,
  time: /^((reading|measurement|clock|local)?time(ofday)?|(uhr)?zeit|heure|hora|ora|tijd)$/,
  systolic: /^((bp)?sys(t|tole|tolic|tolisch|tolique)?(bp|(blood)?pressure)?|sbp|pas|tas|sistolica)$/,
  diastolic: /^((bp)?dia(s|st|stole|stolic|stolisch|stolique|stolica)?(bp|(blood)?pressure)?|dbp|pad|tad)$/,
  pressure: /^(bp|nibp|bloodpressure|sys(tolic)?dia(stolic)?|sbpdbp)$/,
  heartRate: anyOf(
    'hr|heart(rate|beat)|pul(s|se|so|sos|ssi|sazioni|saciones)?(rate|frequenz)?|pr|bpm|hf|fc|pouls|herzfrequenz',
    'fre[cq]uen(ce|cia|za)cardia(que|ca)|battiti|hartslag|pols|tetno|syke',
  ),
  awake: anyOf('(is)?a?wake(flag)?|daytime|wach|eveil(le)?|despierto|vigilia|sveglio|veglia|acordado|wakker'),
  asleep: anyOf('(is)?a?sleep(ing|flag)?|night(time)?|schlaf|nacht|sommeil|nuit|sueno|dormido|noche|sonno|notte|slaap'),
  period: /^(period|phase|daynight|a?wakea?sleep|a?sleepa?wake)$/,
  error: anyOf(
    '(reading|measurement|code)?(err(ors?|eur|ore|o)?|(mess)?fehler|fout)(code|no|nr|number|message|text|flag|meldung)?',
    'cod(igo|ice)(de|di)?erro(re?)?',
    '(is)?(failed|failure|invalid|excluded?|deleted|omit(ted)?|rejected|discarded|ignored?|art[ei]fa[ck]t)',
    'ungultig|geloscht|ausgeschlossen|invalid[eoa]|exclue?|supprimee?|excluid[oa]|esclus[oa]|ongeldig',
  ),
  valid: anyOf(
    '(is|reading|measurement)?(valid(ity)?|success(ful)?|included?|accepted|ok)(reading|measurement|flag)?',
    'gultig(keit)?|valid[eoa]|validite|geldig|giltig|gyldig',
  ),
  status: /^((reading|measurement|mess)?(status|result)(code)?|statut|etat|estado|stato|ergebnis|resulta(t|do)|esito)$/,
};

export class RepeatedColumnError extends RecordingError {}

export type Role = keyof typeof HEADINGS;
export type Columns = Partial<Record<Role, number>>;

/** What stands in brackets is mostly a unit, but these make the column another thing. */
const NOT_AFTER_ALL: Partial<Record<Role, RegExp>> = {
  heartRate: /mm ?hg|pressure/,
  time: /elapsed|since|relative/,
  date: /birth|dob|geb|naiss|na[sc]+i/,
};

const ROLES = Object.keys(HEADINGS) as Role[];
export const MAX_HEADING_LENGTH = 80;

export function plain(cell: Cell): string {
  return String(cell).normalize('NFKD').replace(/\p{M}/gu, '').trim().toLowerCase();
}

/** A heading's letters, without its unit. */
export function headingOf(cell: Cell): string {
  if (typeof cell !== 'string' || cell === '' || cell.length > MAX_HEADING_LENGTH) return '';
  return plain(cell)
    .replace(/\(.*?\)|\[.*?\]/g, '')
    .replace(/[^a-z]/g, '')
    .replace(/(?<=.)(mmhg|bpm|min)$/, '');
}

export function roleOf(cell: Cell): Role | undefined {
  const heading = headingOf(cell);
  const role = heading === '' ? undefined : ROLES.find((candidate) => HEADINGS[candidate].test(heading));
  return role && NOT_AFTER_ALL[role]?.test(plain(cell)) ? undefined : role;
}

/** The column that gives the time of day. */
export const clockColumn = ({ time, dateTime, date }: Columns): number | undefined => time ?? dateTime ?? date;

export const firstPressureColumn = ({ systolic, pressure }: Columns): number => systolic ?? pressure ?? 0;

/** The role of each cell, where those that the sender named come first. Undefined if the row lacks one of the names. */
function rolesOf(cells: readonly Cell[], named: PressureColumns): (Role | undefined)[] | undefined {
  const { systolic, diastolic, ...rest } = named;
  const together = systolic !== undefined && systolic === diastolic;
  const given = Object.entries(together ? { ...rest, pressure: systolic } : named).filter(([, heading]) => heading);
  if (given.length === 0) return cells.map(roleOf);
  const comparable = (cell: Cell = ''): string =>
    plain(cell)
      .replace(/[\s\p{C}]+/gu, ' ')
      .trim();
  const texts = cells.map(comparable);
  if (!given.every(([, heading]) => texts.includes(comparable(heading)))) return undefined;
  const taken = given.flatMap(([role]) => (role === 'pressure' ? ['pressure', 'systolic', 'diastolic'] : role));
  return cells.map((cell, column) => {
    const [role] = given.findLast(([, heading]) => comparable(heading) === texts[column]) ?? [];
    return (role as Role | undefined) ?? (taken.includes(roleOf(cell) ?? '') ? undefined : roleOf(cell));
  });
}

/** Where each column is, if this row is the row of headings. */
export function findColumns(cells: readonly Cell[], named: PressureColumns = {}): Columns | undefined {
  const roles = rolesOf(cells, named) ?? [];
  const has = (role: Role): boolean => roles.includes(role);
  if (!((has('systolic') && has('diastolic')) || has('pressure'))) return undefined;
  if (!(has('dateTime') || has('date') || has('time'))) return undefined;

  const pressures: Role[] =
    has('systolic') && has('diastolic') ? ['systolic', 'diastolic'] : ['systolic', 'diastolic', 'pressure'];
  const repeated = pressures.find((role) => roles.indexOf(role) !== roles.lastIndexOf(role));
  if (repeated) throw new RepeatedColumnError(`The file has two ${repeated} columns.`);
  return Object.fromEntries(ROLES.filter(has).map((role) => [role, roles.indexOf(role)]));
}
