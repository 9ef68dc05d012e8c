import { eventSubject, procedureChanged } from '@beatbox/contracts';
import { Clinic, eventually, Procedures } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';

let clinic: Clinic, make: Procedures, bus;
beforeAll(async () => {
  clinic = await Clinic.create();
  [make, bus] = [new Procedures(clinic), await clinic.stack.bus()];
});
afterAll(() => bus.close());

/** The data of one procedure's events on a stream, from now until the end of the test. */
function listen(stream: string, subject: string) {
  const heard = [];
  bus.nats.subscribe(bus.names.onStream(stream, subject), {
    callback: (_, message) => heard.push(message.json().data),
  });
  return ({ id }) => heard.filter(({ procedureId }) => procedureId === id);
}

const passedOn = ({ id }, sequence) =>
  eventually(async () =>
    expect(
      await clinic.stack.query('select sequence from integrations.published where procedure_id = $1', [id]),
    ).toEqual([{ sequence }]),
  );

async function toggleUrgency(procedure, times) {
  for (let count = 0; count < times; count++)
    await clinic.superuser.post(`/procedures/${procedure.id}/mark-urgent`, { urgent: count % 2 === 0 });
}

describe('a change', () => {
  it('is published once and in order, and reaches other services only if it means something to them', async () => {
    const [published, told] = [
      listen('events', eventSubject(clinic.lab.unitPath)),
      listen('facts', procedureChanged.name),
    ];
    const procedure = await make.enrol('ecg');
    await toggleUrgency(procedure, 3);
    await clinic.superuser.post(`/procedures/${procedure.id}/reject`, { reason: 'Not wanted' });
    await passedOn(procedure, 5);
    expect(published(procedure).map(({ sequence }) => sequence)).toEqual([1, 2, 3, 4, 5]);
    expect(told(procedure).map(({ action }) => action)).toEqual(['create', 'reject']);
  });

  it('is published by integrations, in order, once an earlier release has changed its procedure', async () => {
    const published = listen('events', eventSubject(clinic.lab.unitPath));
    const procedure = await make.enrol('ecg');
    await clinic.stack.query('update procedures.procedures set published_version = 0 where id = $1', [procedure.id]);
    await toggleUrgency(procedure, 3);
    await clinic.superuser.post(`/procedures/${procedure.id}/reject`, { reason: 'Not wanted' });
    await eventually(() => expect(published(procedure).map(({ sequence }) => sequence)).toEqual([1, 2, 3, 4, 5]));
  });
});
