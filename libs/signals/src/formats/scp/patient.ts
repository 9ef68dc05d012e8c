import type { Notice } from '../../recording/notices';
import type { Identity } from '../../recording/recording';
import { identifier, patientOf, textField } from '../fields';
import { calendarDay, clockTime, startFrom } from '../times';

const FIELD = {
  familyName: 0,
  givenName: 1,
  patientId: 2,
  birthDate: 5,
  sex: 8,
  device: 14,
  date: 25,
  time: 26,
  end: 255,
};

/** Reads section 1. */
export function identityOf(section: Buffer = Buffer.alloc(0), notices: Notice[]): Identity {
  const fields = new Map<number, Buffer>();
  for (let at = 0; at + 3 <= section.length && section[at] !== FIELD.end;) {
    fields.set(section[at], section.subarray(at + 3, (at += 3 + section.readUInt16LE(at + 1))));
  }
  const field = (tag: number): Buffer => fields.get(tag) ?? Buffer.alloc(0);
  const text = (tag: number): string => textField(field(tag), 0, field(tag).length);
  const day = ([low, high, month, date]: Buffer): [number, number, number] => [low + 256 * high, month, date];
  const [device, date, time] = [field(FIELD.device), field(FIELD.date), field(FIELD.time)];
  return {
    startedAt: startFrom(clockTime(...day(date), time[0], time[1], time[2]), [...date, ...time], notices),
    patientId: identifier(text(FIELD.patientId)),
    patient: patientOf({
      familyName: text(FIELD.familyName),
      givenName: text(FIELD.givenName),
      sex: String(field(FIELD.sex)[0]),
      birthDate: calendarDay(...day(field(FIELD.birthDate))),
    }),
    // The serial number follows the analysing program's revision, whose length is at byte 35.
    deviceSerial: device.length > 36 ? identifier(textField(device, 36 + device[35], 64)) : undefined,
  };
}
