import { Clinic, Procedures } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';

describe('a patient stored before a field existed', () => {
  it('is read, listed and edited with that field empty', async () => {
    const clinic = await Clinic.create();
    const { superuser, stack } = clinic;
    const id = await new Procedures(clinic).patient({ phone: '555 0100', heightCm: 170 });
    await stack.query(`update patients.patients set details = details - 'phone' where id = $1`, [id]);

    const expected = { id, phone: null, heightCm: 170 };
    expect(await superuser.get(`/patients/${id}`)).toMatchObject(expected);
    expect((await superuser.get(`/patients?id=${id}`)).items).toMatchObject([expected]);
    expect(await superuser.patch(`/patients/${id}`, { weightKg: 70 })).toMatchObject(expected);
  });
});
