import { eventSubject, mergeSubject } from '@beatbox/contracts';
import { expect, it } from '@jest/globals';
import type { JsMsg } from '@nats-io/jetstream';
import { isOfUnits, storedEvent } from './stored-event';

const LAB = ['tenant', 'organisation', 'facility', 'lab'];
const at = (subject: string) =>
  storedEvent({ seq: 7, subject: `beatbox.events.${subject}`, string: () => '{}' } as JsMsg);
const reaches = (subject: string) => [[], ['tenant'], LAB, ['other']].map((unit) => isOfUnits(at(subject), [unit]));

it("gives a procedure's event to the feeds of its units, and to the Superuser's", () => {
  const subject = eventSubject(LAB, 'holter', 'finalised');
  expect(at(subject)).toMatchObject({ position: 7, unitPath: LAB, procedureType: 'holter', name: 'finalised' });
  expect(reaches(subject)).toEqual([true, true, true, false]);
});

it("gives a merge of patients to no feed, not even the Superuser's", () => {
  expect(reaches(mergeSubject(LAB, 'merged'))).toEqual([false, false, false, false]);
});
