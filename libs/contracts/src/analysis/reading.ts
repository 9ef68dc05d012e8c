import { z } from 'zod';
import { Download, Flag, IdParams, line, pageOf, paging, route, several } from '../core';
import {
  BeatClass,
  BeatOrder,
  EventOrder,
  HolterEvent,
  HolterEventKind,
  Intervals,
  MAX_TEMPLATE,
  MeasuredBeat,
  RhythmSpan,
  StripKind,
  Template,
  Waveform,
} from '../findings';
import { signedVersion, VIEW_REPORT_PAGE } from '../procedures';
import { Seconds } from './signal';

// What a person needs to check and correct a Holter study. Each shows it as the edits have left it.

const reading = { access: VIEW_REPORT_PAGE, deadlineMs: 30_000, params: IdParams } as const;
const upTo = (most: number, usual: number): z.ZodDefault<z.ZodCoercedNumber> =>
  z.coerce.number().int().min(1).max(most).default(usual);
const total = z.int().describe('On all pages');
const Milliseconds = z.coerce.number().min(0);
const Percent = z.coerce.number().min(-1000).max(100);
const span = { fromSeconds: Seconds.optional(), toSeconds: Seconds.optional() };

/** A `BeatFilter`, as a query. */
const filter = z
  .object({
    ...span,
    class: BeatClass,
    template: z.coerce.number().int().min(0).max(MAX_TEMPLATE),
    paced: Flag,
    minIntervalMs: Milliseconds,
    maxIntervalMs: Milliseconds,
    minNextIntervalMs: Milliseconds,
    maxNextIntervalMs: Milliseconds,
    minPrematurity: Percent,
    maxPrematurity: Percent,
  })
  .partial().shape;

export const listHolterEvents = route('analysis.list-holter-events', 'GET /procedures/{id}/holter-events', {
  summary: 'List all the events of a Holter study',
  ...reading,
  query: z.strictObject({
    ...{ ...paging, ...signedVersion, ...span },
    limit: upTo(1000, 50),
    kind: several(HolterEventKind, HolterEventKind.options.length).optional(),
    sort: EventOrder.default('time'),
  }),
  reply: pageOf(HolterEvent).extend({
    total,
    counts: z.partialRecord(HolterEventKind, z.int()).describe('Of each kind in the whole study'),
  }),
});

export const listRhythms = route('analysis.list-rhythms', 'GET /procedures/{id}/rhythms', {
  summary: 'List the stretches that are unreadable or not in sinus rhythm, in time order',
  ...reading,
  query: z.strictObject({ ...paging, ...signedVersion, ...span, limit: upTo(5000, 1000) }),
  reply: pageOf(RhythmSpan).extend({ total }),
});

export const listTemplates = route('analysis.list-templates', 'GET /procedures/{id}/templates', {
  summary: 'List the groups of beats that share a shape, the largest first',
  ...reading,
  query: z.strictObject({ ...paging, ...signedVersion, limit: upTo(1000, 200) }),
  reply: pageOf(Template).extend({ total }),
});

export const listMatchingBeats = route('analysis.list-matching-beats', 'GET /procedures/{id}/matching-beats', {
  summary: 'List the beats of a template, or those that match a filter',
  description: 'The same filter in an edit acts on exactly these beats.',
  ...reading,
  query: z.strictObject({
    ...paging,
    ...signedVersion,
    ...filter,
    limit: upTo(1000, 50),
    sort: BeatOrder.default('time'),
  }),
  reply: pageOf(MeasuredBeat).extend({ total }),
});

export const getIntervals = route('analysis.get-intervals', 'GET /procedures/{id}/intervals', {
  summary: 'Read the interval histogram and the Poincaré plot of all beats, or of those that match a filter',
  ...reading,
  query: z.strictObject({ ...signedVersion, ...filter }),
  reply: Intervals,
});

export const BEAT_TRACE = {
  beforeSeconds: 0.4,
  seconds: 1,
  pointsPerSecond: 125,
  mostLeads: 3,
  mostBeats: 240,
} as const;

export const getBeatTraces = route('analysis.get-beat-traces', 'GET /procedures/{id}/beat-traces', {
  summary: 'Read the second around each of many beats, to overlay them or show them side by side',
  description: `Each starts ${BEAT_TRACE.beforeSeconds} s before its beat, with nulls where that is outside the recording.`,
  ...reading,
  query: z.strictObject({
    seconds: several(Seconds, BEAT_TRACE.mostBeats),
    leads: several(line(80), BEAT_TRACE.mostLeads).optional().describe('By default the first three'),
  }),
  reply: z.object({ items: z.array(Waveform.extend({ seconds: z.number() }).meta({ id: 'BeatTrace' })) }),
});

export const listStrips = route('analysis.list-strips', 'GET /procedures/{id}/strips', {
  summary: "List the report's strips, in order",
  description: 'The edit `set-strips` takes their `kind`, `seconds` and `caption`.',
  ...reading,
  query: z.strictObject(signedVersion),
  reply: z.object({
    chosen: z.boolean().describe('False for the defaults'),
    items: z.array(
      z
        .object({
          kind: StripKind,
          seconds: z.number(),
          caption: z.string().optional(),
          heartRate: z.number().nullable(),
          fromSeconds: z.number(),
          toSeconds: z.number(),
        })
        .meta({ id: 'ReportStrip' }),
    ),
  }),
});

export const downloadAnnotations = route('analysis.download-annotations', 'GET /procedures/{id}/beats.atr', {
  summary: 'Download the beats and rhythms as a WFDB annotation file',
  ...reading,
  query: z.strictObject(signedVersion),
  produces: ['application/octet-stream'],
  reply: Download,
});
