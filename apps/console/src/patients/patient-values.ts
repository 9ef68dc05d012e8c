import type { Body, Schemas } from '@beatbox/client';
import { changed, orAbsent, orNull } from '../ui/form';

export type Patient = Schemas['Patient'];
export const SEXES: Schemas['Sex'][] = ['female', 'male', 'other', 'unknown'];

type Texts<Name extends string> = Record<Name, string>;
/** A number input holds text while it is empty. */
type Amount = number | string;

/** A patient as a form holds it. */
export interface PatientValues extends Texts<
  'mrn' | 'firstName' | 'lastName' | 'dateOfBirth' | 'dateOfDeath' | 'phone' | 'email' | 'reason'
> {
  sex: Schemas['Sex'] | '';
  hasOneName: boolean;
  dateOfBirthEstimated: boolean;
  heightCm: Amount;
  weightKg: Amount;
  address: Texts<keyof Schemas['Address']>;
  medicare: Texts<'number' | 'expiry' | 'nameOnCard'> & { referenceNumber: Amount; noCard: boolean };
  insurance: Texts<keyof Schemas['Insurance']>;
}

export function patientValues(patient?: Patient): PatientValues {
  const { mrn = '', firstName = '', lastName = '', dateOfBirth = '' } = patient ?? {};
  return {
    mrn,
    firstName,
    lastName,
    dateOfBirth,
    hasOneName: patient?.firstName === '',
    dateOfBirthEstimated: patient?.dateOfBirthEstimated ?? false,
    dateOfDeath: patient?.dateOfDeath ?? '',
    sex: patient?.sex ?? '',
    phone: patient?.phone ?? '',
    email: patient?.email ?? '',
    heightCm: patient?.heightCm ?? '',
    weightKg: patient?.weightKg ?? '',
    address: { line1: '', line2: '', city: '', state: '', postcode: '', country: '', ...patient?.address },
    medicare: { number: '', referenceNumber: '', expiry: '', nameOnCard: '', noCard: false, ...patient?.medicare },
    insurance: { insurer: '', memberId: '', group: '', ...patient?.insurance },
    reason: '',
  };
}

/** A group of fields less its blanks, or null if it is all blank. What is then missing is for the API to name. */
function filled<Group>(fields: Record<string, Amount>): Group | null {
  const given = Object.entries(fields).filter(([, value]) => String(value).trim() !== '');
  return given.length > 0 ? (Object.fromEntries(given) as Group) : null;
}

export function coverBody({
  medicare: { noCard, ...card },
  insurance,
}: PatientValues): Pick<Patient, 'medicare' | 'insurance'> {
  return { medicare: noCard ? { noCard } : filled(card), insurance: filled(insurance) };
}

export function patientBody(values: PatientValues): Omit<Body<'post', '/patients'>, 'labId'> {
  const { mrn, firstName, lastName, dateOfBirth, sex, heightCm, weightKg } = values;
  return {
    mrn,
    firstName: values.hasOneName ? '' : firstName,
    lastName,
    dateOfBirth,
    dateOfBirthEstimated: values.dateOfBirthEstimated,
    dateOfDeath: orNull(values.dateOfDeath),
    sex: sex || 'unknown',
    phone: orNull(values.phone),
    email: orNull(values.email),
    heightCm: heightCm === '' ? null : Number(heightCm),
    weightKg: weightKg === '' ? null : Number(weightKg),
    address: filled(values.address),
    ...coverBody(values),
  };
}

/** Only what was changed, so that a rule which the lab has made since does not stand in the way of the rest. */
export function patientChanges(patient: Patient, values: PatientValues): Body<'patch', '/patients/{id}'> {
  return {
    ...changed(patientBody(patientValues(patient)), patientBody(values)),
    reason: orAbsent(values.reason),
    version: patient.version,
  };
}
