import { type Body, isProblem, type Schemas } from '@beatbox/client';
import { type Lab, soon } from '../lab';
import type { PatientEvent } from './events';
import { Hold } from './hold';
import type { Details, Identity, StatedPatient } from './patient';

type Patient = Schemas['Patient'];

const plain = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

function differences(stated: Identity, patient: Patient): (keyof Identity)[] {
  const fields = ['firstName', 'lastName', 'dateOfBirth'] as const;
  return fields.filter((field) => stated[field] && plain(stated[field]) !== plain(patient[field]));
}

/** The lab's patients, as the hospital's messages change them. Each step can be repeated, as after a crash. */
export class Registry {
  constructor(private readonly lab: Lab) {}

  async find(mrn: string): Promise<Patient | undefined> {
    return (await this.lab.api.get('/patients', { query: { labId: this.lab.id, mrn }, ...soon() })).items.at(0);
  }

  /** An order registers a new patient, but never corrects a known one. */
  async patientFor(stated: StatedPatient): Promise<string> {
    const known = await this.find(stated.identity.mrn);
    if (!known) return this.register(stated);
    const differing = differences(stated.identity, known);
    if (differing.length < 2 && !differing.includes('dateOfBirth')) return known.id;
    throw new Hold(
      'identity',
      'The order gives another name or birth date than the patient who has its record number.',
      [known.id],
    );
  }

  async update(stated: StatedPatient): Promise<void> {
    const known = await this.find(stated.identity.mrn);
    // The number may be that of a merged record, which leads to the survivor and must not replace its own.
    await (known
      ? this.correct(known, { ...stated, identity: { ...stated.identity, mrn: known.mrn } })
      : this.register(stated));
  }

  /** A merge always waits for a person, and so does a change of number that would amount to one. */
  async retire(event: PatientEvent, isMerge: boolean): Promise<void> {
    const former = event.formerMrn ? await this.find(event.formerMrn) : undefined;
    const survivor = await this.find(event.identity.mrn);
    if (!former || former.id === survivor?.id) return this.update(event);
    if (!survivor && !isMerge && plain(former.mrn) === plain(event.formerMrn ?? '')) return this.correct(former, event);
    const [from, to] = [former.mrn, event.identity.mrn];
    const advice = survivor ? 'Merge the two records' : 'Only the first is here. Give it the new number';
    const ids = survivor ? [former.id, survivor.id] : [former.id];
    throw new Hold('merge', `The hospital has merged record ${from} into ${to}. ${advice} if you agree.`, ids);
  }

  private async register({ identity, details }: StatedPatient): Promise<string> {
    const whole = {
      ...identity,
      firstName: identity.firstName ?? '',
      sex: identity.sex ?? 'unknown',
      labId: this.lab.id,
    };
    // The API names whatever is missing.
    const create = (taken: Details): Promise<Patient> =>
      this.lab.api.post('/patients', { body: { ...whole, ...taken } as Body<'post', '/patients'>, ...soon() });
    return (await withoutRefused(details, create)).id;
  }

  private async correct(known: Patient, { identity, details }: StatedPatient): Promise<void> {
    if (differences(identity, known).length > 1)
      throw new Hold(
        'identity',
        'Two or more of first name, last name and birth date would change, so it may be another person.',
        [known.id],
      );
    const medicare = details.medicare?.number === known.medicare?.number ? undefined : details.medicare;
    const sex = identity.sex === 'unknown' ? undefined : identity.sex;
    await withoutRefused({ ...details, medicare }, async (taken) => {
      const given = Object.entries({ ...identity, sex, ...taken });
      const changes = given.filter(
        ([field, value]) =>
          value !== undefined && JSON.stringify(value) !== JSON.stringify(known[field as keyof Patient]),
      );
      if (changes.length === 0) return;
      const body = { ...Object.fromEntries(changes), reason: "Changed in the hospital's system" };
      await this.lab.api.patch('/patients/{id}', { path: { id: known.id }, body, ...soon() });
    });
  }
}

/** A phone number or an address that BeatBox won't take is no reason to lose the patient. */
async function withoutRefused<Result>(details: Details, send: (details: Details) => Promise<Result>): Promise<Result> {
  try {
    return await send(details);
  } catch (error) {
    const refused = isProblem(error) ? (error.problem.errors ?? []).map(({ field }) => field.split('.')[0]) : [];
    const given = Object.entries(details).filter(([, value]) => value !== undefined);
    const kept = given.filter(([field]) => !refused.includes(field));
    if (kept.length === given.length) throw error;
    return withoutRefused(Object.fromEntries(kept), send);
  }
}
