import type { Body, Schemas } from '@beatbox/client';
import { DateTime } from 'luxon';
import { LIMITS } from '../limits';
import { Hl7Error, type Message, type Segment } from './message';
import { readPatient, type StatedPatient } from './patient';

type Intent = 'new' | 'change' | 'cancel' | 'pause';

/** ORC-1, from table 0119. Any other asks nothing of us. */
// prettier-ignore
const INTENTS: Record<string, Intent> = {
  NW: 'new', RO: 'new', XO: 'change', XX: 'change', HD: 'pause', OH: 'pause',
  CA: 'cancel', OC: 'cancel', DC: 'cancel', OD: 'cancel', RP: 'cancel', RU: 'cancel',
};

/** One ORC with its OBR. Its parts are read on demand, so that a fault in another department's order is no concern of ours. */
export class StatedOrder {
  constructor(
    private readonly message: Message,
    private readonly group: Segment[],
  ) {}

  static allIn(message: Message): StatedOrder[] {
    const groups: Segment[][] = [];
    for (const segment of message.segments) {
      const last = groups.at(-1) ?? [];
      if (segment.name === 'ORC') groups.push([]);
      // Some list several tests under one ORC. In OMG, a further OBR is an earlier result.
      else if (segment.name === 'OBR' && message.header.text(9) === 'ORM' && last.some(({ name }) => name === 'OBR'))
        groups.push([last[0]]);
      groups.at(-1)?.push(segment);
    }
    if (groups.length === 0) throw new Hl7Error(100, 'The order has no ORC segment');
    if (groups.length > LIMITS.ordersPerMessage)
      throw new Hl7Error(102, `A message may hold ${LIMITS.ordersPerMessage} orders`);
    // Each ORC of an earlier result, which OMG may quote, is marked PR and so has no intent.
    return groups.map((group) => new StatedOrder(message, group)).filter(({ intent }) => intent);
  }

  get intent(): Intent | undefined {
    const control = this.first('ORC-1').toUpperCase();
    // A change of status is told in ORC-5, whose CA, DC, HD and RP mean what they do here.
    return INTENTS[control === 'SC' ? this.first('ORC-5').toUpperCase() : control];
  }

  get placer(): { placerNumber?: string; placerAuthority?: string } {
    const place = this.first('ORC-2') ? 'ORC-2' : 'OBR-2';
    return {
      placerNumber: this.first(place) || undefined,
      placerAuthority: this.first(`${place}.2`, `${place}.3`) || undefined,
    };
  }

  /** IHE puts it in OBR-18, and others use the filler's number. One that DICOM can't carry is of no use to a cart. */
  get accessionNumber(): string | undefined {
    return ['OBR-18', 'ORC-3', 'OBR-3']
      .map((place) => this.first(place))
      .find((text) => /^[ -[\]-~]{1,16}$/.test(text));
  }

  get codes(): Schemas['TestCode'][] {
    return [1, 4].flatMap((start) => {
      const [code, display, system] = [0, 1, 2].map(
        (offset) => this.first(`OBR-4.${start + offset}`).slice(0, 200) || undefined,
      );
      return code ? [{ code, display, system }] : [];
    });
  }

  isIn(table: Schemas['TestCodeTable']['codes']): boolean {
    return this.codes.some(({ code }) => table.some((row) => row.code.toLowerCase() === code.toLowerCase()));
  }

  /** Whether it names a test, and that is another department's. */
  isOutside(table: Schemas['TestCodeTable']['codes']): boolean {
    return this.codes.length > 0 && !this.isIn(table);
  }

  patient(authority?: string): StatedPatient | undefined {
    const patients = this.message.segments
      .filter(({ name }) => name === 'PID')
      .map((pid) => readPatient(pid, authority));
    if (new Set(patients.map((one) => one?.identity.mrn)).size > 1)
      throw new Hl7Error(100, 'The order names more than one patient');
    return patients.at(0);
  }

  get namesPatient(): boolean {
    return this.message.segments.some(({ name }) => name === 'PID');
  }

  /** All that is needed to place it, or the reason that it can't be. */
  whole(
    authority: string | undefined,
    zone: string,
  ): { patient: StatedPatient; details: Body<'patch', '/orders/{id}'> } {
    const patient = this.patient(authority);
    if (!patient)
      throw new Hl7Error(101, `The order has no PID-3${authority ? ` from the assigning authority ${authority}` : ''}`);
    if (!this.placer.placerNumber) throw new Hl7Error(101, 'The order has no placer number in ORC-2 or OBR-2');
    return { patient, details: this.details(zone) };
  }

  details(zone: string): Body<'patch', '/orders/{id}'> {
    const priority = this.first('TQ1-9', 'ORC-7.6', 'OBR-27.6', 'OBR-5');
    const start = this.first('TQ1-7', 'ORC-7.4', 'OBR-27.4', 'OBR-36', 'OBR-6');
    const person = (...places: string[]): string | undefined =>
      places
        .map((place) =>
          [6, 3, 2]
            .map((part) => this.first(`${place}.${part}`))
            .filter(Boolean)
            .join(' ')
            .slice(0, 200),
        )
        .find(Boolean);
    return {
      codes: this.codes.length > 0 ? this.codes : undefined,
      urgent: priority ? /^(S|A|STAT|ASAP)$/i.test(priority) : undefined,
      scheduledAt: start ? momentOf(start, zone) : undefined,
      orderingClinician: person('ORC-12', 'OBR-16'),
      referringDoctor: person('PV1-8'),
      indications: this.first('OBR-31.2', 'OBR-31').slice(0, 2000) || undefined,
      reason: this.first('OBR-13').slice(0, 2000) || undefined,
    };
  }

  /** The first of these places, such as `OBR-27.4`, that is filled. */
  private first(...places: string[]): string {
    const texts = places.map((place) => {
      const [name, field, component = 1] = place.split(/[-.]/);
      const segment = (name === 'PV1' ? this.message.segments : this.group).find((one) => one.name === name);
      return segment?.text(Number(field), Number(component));
    });
    return texts.find(Boolean) ?? '';
  }
}

/** A time with no offset is the lab's own. */
function momentOf(text: string, zone: string): string {
  const [, digits = '', offset = ''] = /^(\d{8}(?:\d\d){0,3})(?:\.\d+)?([+-]\d{4})?$/.exec(text) ?? [];
  const moment = DateTime.fromFormat(digits.padEnd(14, '0') + offset, `yyyyMMddHHmmss${offset && 'ZZZ'}`, { zone });
  if (!moment.isValid) throw new Hl7Error(102, "The order's start is not a time, such as 202603200930");
  return moment.toJSDate().toISOString();
}
