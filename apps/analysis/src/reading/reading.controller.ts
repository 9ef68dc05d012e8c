import {
  type Answer,
  type Download,
  downloadAnnotations,
  getIntervals,
  type HolterEvent,
  type Input,
  type Intervals,
  listHolterEvents,
  listMatchingBeats,
  listRhythms,
  listStrips,
  listTemplates,
  type Strip,
} from '@beatbox/contracts';
import { Call, Files, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sliceOf, withCursor } from './paging';
import { Studies } from './studies';

type ListedStrip = Answer<typeof listStrips>['items'][number];

/** What a person needs to check and correct a Holter study. */
@Controller()
export class ReadingController {
  constructor(
    private readonly studies: Studies,
    private readonly files: Files,
  ) {}

  @Handle(listHolterEvents)
  async events(
    { params, query }: Input<typeof listHolterEvents>,
    call: Call,
  ): Promise<Answer<typeof listHolterEvents>> {
    const report = await this.studies.open(call, params.id, query.version);
    const wanted = { ...query, ...sliceOf(query), kinds: query.kind, order: query.sort };
    return withCursor(await this.studies.ask(report, 'events', wanted));
  }

  @Handle(listRhythms)
  async rhythms({ params, query }: Input<typeof listRhythms>, call: Call): Promise<Answer<typeof listRhythms>> {
    const report = await this.studies.open(call, params.id, query.version);
    return withCursor(await this.studies.ask(report, 'rhythms', { ...query, ...sliceOf(query) }));
  }

  @Handle(listTemplates)
  async templates({ params, query }: Input<typeof listTemplates>, call: Call): Promise<Answer<typeof listTemplates>> {
    const report = await this.studies.open(call, params.id, query.version);
    return withCursor(await this.studies.ask(report, 'templates', sliceOf(query)));
  }

  @Handle(listMatchingBeats)
  async matching(
    { params, query }: Input<typeof listMatchingBeats>,
    call: Call,
  ): Promise<Answer<typeof listMatchingBeats>> {
    const report = await this.studies.open(call, params.id, query.version);
    return withCursor(await this.studies.ask(report, 'matchingBeats', query, query.sort, sliceOf(query)));
  }

  @Handle(getIntervals)
  async intervals({ params, query }: Input<typeof getIntervals>, call: Call): Promise<Intervals> {
    return this.studies.ask(await this.studies.open(call, params.id, query.version), 'intervals', query);
  }

  @Handle(listStrips)
  async strips({ params, query }: Input<typeof listStrips>, call: Call): Promise<Answer<typeof listStrips>> {
    const report = await this.studies.open(call, params.id, query.version);
    const chosen = await this.studies.ask(report, 'hasChosenStrips');
    const { strips: file, findings } = report.content;
    const strips = file ? (JSON.parse(Buffer.from(await this.files.bytes(file)).toString()) as Strip[]) : [];
    return { chosen, items: strips.map((strip) => listed(strip, findings?.type === 'holter' ? findings.events : [])) };
  }

  /** The file is never kept, so the platform's sweep removes it. Its name holds nothing of the patient. */
  @Handle(downloadAnnotations)
  async annotations({ params, query }: Input<typeof downloadAnnotations>, call: Call): Promise<Download> {
    const report = await this.studies.open(call, params.id, query.version);
    const bytes = await this.studies.ask(report, 'wfdb', report.procedure.recording?.sampleRate ?? 1000);
    const file = await this.files.add('analysis', `beats-${params.id.slice(0, 8)}.atr`, bytes);
    return { ...file, contentType: 'application/octet-stream' };
  }
}

/** A strip of the first analysis does not say which event it shows, so that is found by its time. */
function listed(strip: Strip, events: readonly HolterEvent[]): ListedStrip {
  const { kind, caption, heartRate, waveform } = strip;
  const { fromSeconds, pointsPerSecond, leads } = waveform;
  const toSeconds = fromSeconds + (leads.at(0)?.microvolts.length ?? 0) / pointsPerSecond;
  const middle = (fromSeconds + toSeconds) / 2;
  const distance = ({ seconds, durationSeconds }: HolterEvent): number =>
    Math.max(seconds - middle, middle - seconds - durationSeconds);
  const nearest = events.filter((event) => event.kind === kind).sort((a, b) => distance(a) - distance(b));
  return {
    kind,
    caption,
    heartRate,
    fromSeconds,
    toSeconds,
    seconds: strip.seconds ?? nearest.at(0)?.seconds ?? middle,
  };
}
