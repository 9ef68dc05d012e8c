import { z } from 'zod';
import { IdParams, line, pageOf, paging, route, several } from '../core';
import { Beat, MAX_RECORDING_SECONDS, Waveform } from '../findings';
import { signedVersion, VIEW_REPORT_PAGE } from '../procedures';

export const Seconds = z.coerce.number().min(0).max(MAX_RECORDING_SECONDS);

/** Over all the leads of one window. It keeps a reply within one bus message. */
export const MAX_WAVEFORM_POINTS = 100_000;

export const listBeats = route('analysis.list-beats', 'GET /procedures/{id}/beats', {
  summary: 'List the beats that the built-in analysis found, as they have been edited',
  access: VIEW_REPORT_PAGE,
  params: IdParams,
  query: z.strictObject({
    ...paging,
    ...signedVersion,
    limit: z.coerce.number().int().min(1).max(10_000).default(1000),
    fromSeconds: Seconds.default(0),
  }),
  reply: pageOf(Beat),
});

export const getWaveform = route('analysis.get-waveform', 'GET /procedures/{id}/waveform', {
  summary: 'Read a time window of a Holter or ECG recording',
  description: `Up to ${MAX_WAVEFORM_POINTS} points over all leads. Below the recording's own rate, each pair of points is the lowest and highest sample of its stretch, so no peak is lost.`,
  access: VIEW_REPORT_PAGE,
  deadlineMs: 60_000,
  params: IdParams,
  query: z.strictObject({
    fromSeconds: Seconds.default(0),
    seconds: Seconds.positive().default(10),
    pointsPerSecond: z.coerce.number().min(0.001).max(10_000).default(250),
    leads: several(line(80), 32).optional(),
  }),
  reply: Waveform.extend({ durationSeconds: z.number().describe('Of the whole recording') }).meta({
    id: 'WaveformWindow',
  }),
});
