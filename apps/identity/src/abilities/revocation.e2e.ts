import { Api, Clinic, eventually, PASSWORD, type Person, SecondGateway, TestStack } from '@beatbox/testing';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { setTimeout as sleep } from 'node:timers/promises';

const stack = TestStack.shared;
let clinic: Clinic;
let second: SecondGateway;

beforeAll(async () => {
  [clinic, second] = await Promise.all([Clinic.create(), SecondGateway.start(stack)]);
});

afterAll(() => second?.stop());

const role = ({ id }) => `/users/${id}/roles/lab-admin/${clinic.lab.id}`;

/** Each way to take a Lab Admin's right to list users, and the answer that they get from then on. */
const REVOCATIONS: [string, number, (person: Person) => Promise<unknown>][] = [
  ['a removed role', 403, (person) => clinic.superuser.delete(role(person))],
  ['removed access', 403, ({ id }) => clinic.superuser.delete(`/users/${id}/access/${clinic.lab.id}`)],
  [
    'a deny',
    403,
    ({ id }) => clinic.superuser.put(`/users/${id}/permissions/view:user/${clinic.lab.id}`, { effect: 'deny' }),
  ],
  ['deactivation', 401, ({ id }) => clinic.superuser.post(`/users/${id}/deactivate`)],
  ['logout', 401, (person) => person.post('/auth/logout')],
  ["an admin's password reset", 401, ({ id }) => clinic.superuser.post(`/users/${id}/reset-password`)],
  [
    'a reset by link',
    401,
    async ({ email }) => {
      await stack.anonymous.post('/auth/forgot-password', { email });
      const token = await stack.mailbox.nextToken(email);
      await stack.anonymous.post('/auth/reset-password', { token, password: PASSWORD });
    },
  ],
];

const statusAt = async (url, { token }) => (await new Api(url, token).send('GET', '/users?limit=1')).status;
const atBoth = (person) => Promise.all([statusAt(stack.url, person), statusAt(second.url, person)]);

/** What each gateway tells someone else who asks whether this person may list users. */
const checkedAtBoth = ({ id }) =>
  Promise.all(
    [stack.url, second.url].map(async (url) => {
      const checks = [{ userId: id, permission: 'view:user', unitId: clinic.lab.id }];
      return (await new Api(url, clinic.superuser.token).post('/access/check', { checks })).results[0].allowed;
    }),
  );

describe('with two warm gateways, the first request is refused on each', () => {
  it.each(REVOCATIONS)('after %s', async (_, status, revoke) => {
    const person = await clinic.hire('lab-admin');
    expect(await atBoth(person)).toEqual([200, 200]);
    await revoke(person);
    expect(await atBoth(person)).toEqual([status, status]);
  });

  it.each(REVOCATIONS.slice(0, 4))("and so is another's check of it, after %s", async (_name, _status, revoke) => {
    const person = await clinic.hire('lab-admin');
    expect(await checkedAtBoth(person)).toEqual([true, true]);
    await revoke(person);
    expect(await checkedAtBoth(person)).toEqual([false, false]);
  });

  it('after a role expires, with no call to say so', async () => {
    const person = await clinic.hire('lab-admin');
    // Sooner than a lease would lapse. A machine too busy to warm both gateways in time tries again.
    const end = await eventually(async () => {
      const expiresAt = new Date(Date.now() + 2000);
      await clinic.superuser.put(role(person), { expiresAt });
      expect(await atBoth(person)).toEqual([200, 200]);
      expect(await checkedAtBoth(person)).toEqual([true, true]);
      return expiresAt.getTime();
    });
    while (Date.now() <= end) await sleep(20);
    expect(await checkedAtBoth(person)).toEqual([false, false]);
    expect(await atBoth(person)).toEqual([403, 403]);
  });
});

describe('a gateway that is cut off from NATS, and so hears of no revocation', () => {
  // While it is cut off it can reach no service, and so would refuse anything. The test is what it does once it is back.
  it.each(['closed', 'silent'] as const)('honours none of the old rights after a %s link is mended', async (how) => {
    const people = await Promise.all(REVOCATIONS.map(() => clinic.hire('lab-admin')));
    expect(await Promise.all(people.map(atBoth))).toEqual(people.map(() => [200, 200]));

    second.cut(how);
    const revoking = REVOCATIONS.map(([, , revoke], index) => revoke(people[index]));
    // Every change has been made when the gateway that is not cut off refuses it, although none has answered yet.
    const expected = REVOCATIONS.map(([, status]) => status);
    await eventually(async () =>
      expect(await Promise.all(people.map((person) => statusAt(stack.url, person)))).toEqual(expected),
    );
    second.mend();

    const firstAnswers = revoking.map(async (answered, index) => {
      await answered;
      return eventually(async () => {
        const status = await statusAt(second.url, people[index]);
        expect(status).toBeLessThan(500);
        return status;
      });
    });
    expect(await Promise.all(firstAnswers)).toEqual(expected);
  });

  it('refuses with 503 while it stays cut off, and does not keep the revocation from answering', async () => {
    const person = await clinic.hire('lab-admin');
    expect(await atBoth(person)).toEqual([200, 200]);
    second.cut('closed');
    await clinic.superuser.post(`/users/${person.id}/deactivate`);
    expect(await atBoth(person)).toEqual([401, 503]);
    second.mend();
  });
});
