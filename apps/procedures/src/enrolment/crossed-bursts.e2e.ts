import { Clinic, Procedures, TestStack, unique } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';

const BURST = 20;

describe('services that ask each other, with two database connections each', () => {
  let stack;
  beforeAll(async () => {
    stack = await TestStack.start({ environment: { BEATBOX_DB_POOL: '2' } });
  });
  afterAll(() => stack.dispose());

  it('answer every request of crossed bursts of enrolments and edits', async () => {
    const clinic = await Clinic.create({}, stack);
    const [make, { superuser }] = [new Procedures(clinic), clinic];
    const records = [];
    for (let count = 0; count < BURST; count++) records.push([await make.patient(), await make.device()]);

    // Enrolling asks patients and devices. Each of those edits asks procedures.
    const replies = await Promise.all(
      records.flatMap(([patientId, deviceId]) => [
        superuser.send('POST', '/procedures', { type: 'holter', patientId, deviceId }),
        superuser.send('PATCH', `/patients/${patientId}`, { lastName: unique('Edited') }),
        superuser.send('PATCH', `/devices/${deviceId}`, { model: 'Edited' }),
      ]),
    );
    expect(replies.map(({ status }) => status)).toEqual(records.flatMap(() => [201, 200, 200]));
  });
});
