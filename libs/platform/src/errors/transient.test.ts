import { describe, expect, it } from '@jest/globals';
import { task } from '../concurrency/worker-task';
import { isTransient } from './transient';

const failure = (code) => Object.assign(new Error('Failed'), { code });

describe('an error', () => {
  it.each([
    ...['08006', '28P01', '25006', '25P03', '55P03', '57P01', '53100'],
    ...['ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH', 'EROFS', 'EIO', 'ESTALE'],
    ...['ExpiredToken', 'InvalidAccessKeyId', 'NoSuchBucket'],
  ])('with the code %s is an outage, also from a worker thread', async (code) => {
    expect(isTransient(failure(code))).toBe(true);
    expect(await task(() => Promise.reject(failure(code)))(undefined)).toEqual({ code });
  });

  it.each(['23505', '22P02', '25P02', '42703', 'ENOENT', 'EntityTooLarge', undefined])(
    'with the code %s is the fault of the work',
    (code) => expect(isTransient(failure(code))).toBe(false),
  );
});
