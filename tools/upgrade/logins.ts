import type { Tokens } from '@beatbox/contracts';
import type { Clinic, Person } from '@beatbox/testing';
import { fewAtOnce } from './few-at-once';

/** Keeps people logged in. On a busy machine, the test outlasts an access token. */
export class Logins {
  private readonly people = new Set<Person>();

  /** Takes in a clinic's Superuser, and everyone whom it hires from now on. */
  follow(clinic: Clinic): void {
    this.people.add(clinic.superuser);
    const hire = clinic.hire.bind(clinic);
    clinic.hire = async (...roles) => {
      const person = await hire(...roles);
      this.people.add(person);
      return person;
    };
  }

  /** Gives new tokens to each whose login has not been ended, and says how many those are. */
  async refresh(): Promise<number> {
    const refreshed = await fewAtOnce([...this.people], async (person) => {
      const { refreshToken } = person.tokens;
      const { status, body } = await person.send<Tokens>('POST', '/auth/refresh', { refreshToken });
      if (status === 200) Object.assign(person, { token: body.accessToken, tokens: body });
      return status === 200;
    });
    return refreshed.filter(Boolean).length;
  }
}
