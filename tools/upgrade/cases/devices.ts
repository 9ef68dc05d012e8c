import { eventually } from '@beatbox/testing';
import { expect } from '@jest/globals';
import type { Cases } from '../case';

export const cases: Cases = {
  "a device's wearers are rebuilt from a history that names no devices": async ({ busy: { clinic, procedures } }) => {
    const { id, deviceId } = await procedures.at('holter', 'data-received');
    const history = async (): Promise<unknown[]> =>
      (await clinic.superuser.get<{ items: unknown[] }>(`/devices/${deviceId}/events`)).items;
    await eventually(async () => expect(await history()).toHaveLength(3));

    return async (stack) => {
      const before = await history();
      await stack.query('delete from devices.device_events where procedure_id = $1', [id]);
      expect(stack.cli(['rebuild', 'devices'])).toMatchObject({ status: 0 });
      expect(await history()).toEqual(before);
    };
  },
};
