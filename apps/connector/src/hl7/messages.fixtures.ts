import { randomUUID } from 'node:crypto';

export function message(type: string, ...segments: string[]): string {
  return [
    `MSH|^~\\&|PAS|GH|BEATBOX||20260320093000||${type}|${randomUUID().slice(0, 13)}|P|2.5.1||||||UNICODE UTF-8`,
    ...segments,
  ].join('\r');
}

export const pid = (mrn: string, name = 'Marsh^Ada', born = '19600517'): string =>
  `PID|1||77${mrn}^^^STATE^MR~${mrn}^^^GH^MR||${name}||${born}|F`;

export function order(
  control: string,
  placer: string,
  patient: string,
  test = '11524-6^EKG study^LN',
  priority = 'R',
): string {
  return message(
    'ORM^O01',
    patient,
    `ORC|${control}|${placer}^PAS|||||^^^^^${priority}|||||7^Lee^Kim^^^Dr`,
    `OBR|1|${placer}^PAS||${test}`,
  );
}
