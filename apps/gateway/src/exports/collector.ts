import * as api from '@beatbox/contracts';
import {
  type Download,
  MAX_FHIR_PAGE,
  MAX_PAGE_SIZE,
  type Page,
  type Patient,
  type Procedure,
} from '@beatbox/contracts';
import { type FileStore, forbidden, hasStatus } from '@beatbox/platform';
import type { Exchange } from '../routing/exchange';
import { safeName, type ZipEntry } from './zip';

type Entries = AsyncIterable<ZipEntry>;
type Paging = { limit: number; cursor?: string };

interface Bundle {
  link?: { relation: string; url: string }[];
  entry?: { fullUrl: string; resource: unknown }[];
}

const json = (name: string, value: unknown): ZipEntry => ({ name, content: JSON.stringify(value, null, 2) });

async function* everyItem<Item>(pageAt: (paging: Paging) => Promise<Page<Item>>): AsyncIterable<Item> {
  let cursor: string | undefined;
  do {
    const page = await pageAt({ limit: MAX_PAGE_SIZE, cursor });
    yield* page.items;
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
}

/** Gathers an export through the ordinary routes, so each part needs its usual permission, and is audited as usual. */
export class Collector {
  private readonly omitted: { path: string; why: string }[] = [];
  private readonly counts = { patients: 0, procedures: 0 };

  constructor(
    private readonly exchange: Exchange,
    private readonly store: FileStore,
  ) {}

  async *patientsOf(within: string): AsyncIterable<Patient> {
    const { exchange } = this;
    for await (const lab of everyItem((paging) => exchange.peek(api.listLabs, { query: { ...paging, within } }))) {
      const { ability } = (await exchange.lease()).caller;
      const lacking = (['export:patient', 'view:patient'] as const).find((permission) => !ability.can(permission, lab));
      if (lacking) this.omit(`The patients of the lab ${lab.id}`, forbidden(lacking));
      else yield* everyItem((paging) => exchange.ask(api.listPatients, { query: { ...paging, labId: lab.id } }));
    }
  }

  async *of(patients: AsyncIterable<Patient> | Iterable<Patient>): Entries {
    for await (const patient of patients)
      yield* this.part(`patients/${patient.id}`, (path) => this.patient(path, patient));
    yield json('manifest.json', { exportedAt: new Date(), ...this.counts, omitted: this.omitted });
  }

  private async *patient(folder: string, patient: Patient): Entries {
    const { exchange } = this;
    const params = { id: patient.id };
    const historyOf = (id: string): Promise<unknown[]> =>
      Array.fromAsync(everyItem((query) => exchange.ask(api.listPatientEvents, { params: { id }, query })));
    const { items: otherRecords } = await exchange.ask(api.listOtherRecords, { params });
    this.counts.patients += 1;
    yield json(`${folder}/patient.json`, { ...patient, otherRecords, history: await historyOf(patient.id) });
    for (const { id, relation } of otherRecords)
      if (relation === 'merged') yield json(`${folder}/merged/${id}.json`, { history: await historyOf(id) });
    yield json(`${folder}/fhir.json`, await this.bundle(`${folder}/fhir.json`, patient.id));
    const orders = await this.all(`${folder}/orders.json`, (paging) =>
      exchange.ask(api.searchOrders, { query: { ...paging, patientId: patient.id } }),
    );
    if (orders) yield json(`${folder}/orders.json`, orders);

    const list = (paging: Paging): Promise<Page<{ id: string }>> =>
      exchange.ask(api.listProcedures, { query: { ...paging, patientId: patient.id, sort: 'oldest' } });
    const procedures = await this.all(`${folder}/procedures`, list);
    for (const { id } of procedures ?? [])
      yield* this.part(`${folder}/procedures/${id}`, (path) => this.procedure(path, id));
  }

  private async *procedure(folder: string, id: string): Entries {
    const { exchange } = this;
    const params = { id };
    const procedure = await exchange.ask(api.getProcedure, { params });
    const history = await Array.fromAsync(
      everyItem((query) => exchange.ask(api.listProcedureEvents, { params, query })),
    );
    const { items: documents } = await exchange.ask(api.listDocuments, { params, query: { includeWithdrawn: 'true' } });
    const path = `${folder}/procedure.json`;
    const conclusions = await this.all(path, (query) => exchange.ask(api.listConclusions, { params, query }));
    const edits = await this.all(path, (query) => exchange.ask(api.listEdits, { params, query }));
    const replacedRecordings = await this.all(path, (query) =>
      exchange.ask(api.listReplacedRecordings, { params, query }),
    );
    this.counts.procedures += 1;
    yield json(path, { ...procedure, history, conclusions, edits, replacedRecordings, documents });

    yield* this.reports(folder, procedure);
    yield* this.recording(folder, procedure);
    for (const { id: recordingId, files } of replacedRecordings ?? [])
      yield* this.files(`${folder}/replaced/${recordingId}`, api.downloadRawData, id, files);
    yield* this.files(`${folder}/documents`, api.downloadDocument, id, documents);
  }

  /** With its findings, as the edits have left them. */
  private async *recording(folder: string, { id, status, recording, notices }: Procedure): Entries {
    if (!recording) return;
    if (['rejected', 'retracted'].includes(status) && notices.some(({ code }) => code === 'same-readings')) {
      this.omitted.push({ path: `${folder}/raw`, why: "The recording and its findings are another patient's." });
      return;
    }
    const input = { params: { id }, query: {} };
    const page = await this.allowed(`${folder}/findings.json`, () => this.exchange.ask(api.getReportPage, input));
    if (page?.findings) yield json(`${folder}/findings.json`, page.findings);
    yield* this.files(`${folder}/raw`, api.downloadRawData, id, recording.files);
  }

  private async *files(
    folder: string,
    route: typeof api.downloadRawData | typeof api.downloadDocument,
    id: string,
    files: { id: string; name: string }[],
  ): Entries {
    // A recording's files refer to each other by name, so only a second of one name is told apart.
    const used = new Set<string>();
    for (const { id: fileId, name } of files) {
      const path = `${used.has(safeName(name).toLowerCase()) ? `${fileId}/` : ''}${safeName(name)}`;
      used.add(path.toLowerCase());
      yield* this.file(`${folder}/${path}`, () => this.exchange.ask(route, { params: { id, fileId } }));
    }
  }

  /** What is served by default is a draft, or is marked as withdrawn. The stored PDFs of a withdrawn report are not marked. */
  private async *reports(folder: string, procedure: Procedure): Entries {
    const { id, status, reportVersion, allowedActions } = procedure;
    const report = (name: string | number, version?: number): Entries =>
      this.file(`${folder}/report-${name}.pdf`, () =>
        this.exchange.ask(api.downloadReport, { params: { id }, query: { version } }),
      );
    if (!api.isWithdrawn(procedure))
      for (let version = 1; version <= reportVersion; version++) yield* report(version, version);
    if (status !== 'finalised' && (reportVersion > 0 || allowedActions.includes('download-report')))
      yield* report(status);
  }

  private async bundle(path: string, id: string): Promise<object> {
    const entry: unknown[] = [];
    const searches = [
      [api.searchFhirPatients, { _id: id }],
      [api.searchFhirServiceRequests, { patient: id }],
      [api.searchFhirDiagnosticReports, { patient: id }],
      [api.searchFhirObservations, { patient: id }],
    ] as const;
    for (const [route, wanted] of searches) {
      let _cursor: string | undefined;
      do {
        const query = { ...wanted, _count: MAX_FHIR_PAGE, _cursor };
        const page = (await this.allowed(path, () => this.exchange.ask<api.Route>(route, { query }))) as
          Bundle | undefined;
        entry.push(...(page?.entry ?? []).map(({ fullUrl, resource }) => ({ fullUrl, resource })));
        const next = page?.link?.find(({ relation }) => relation === 'next');
        _cursor = (next && new URL(next.url).searchParams.get('_cursor')) ?? undefined;
      } while (_cursor);
    }
    return { resourceType: 'Bundle', type: 'collection', entry };
  }

  private async *file(name: string, find: () => Promise<Download>): Entries {
    const file = await this.allowed(name, find);
    if (file) yield { name, content: await this.store.read(file.key) };
  }

  private async *part(path: string, entriesOf: (path: string) => Entries): Entries {
    try {
      yield* entriesOf(path);
    } catch (error) {
      this.omit(path, error);
    }
  }

  private all<Item>(path: string, pageAt: (paging: Paging) => Promise<Page<Item>>): Promise<Item[] | undefined> {
    return this.allowed(path, () => Array.fromAsync(everyItem(pageAt)));
  }

  private allowed<Value>(path: string, read: () => Promise<Value>): Promise<Value | undefined> {
    return read().catch((error: unknown) => this.omit(path, error));
  }

  /** Only a refusal leaves something out. Any other failure fails the export. */
  private omit(path: string, error: unknown): undefined {
    if (!hasStatus(error, 403, 404, 409)) throw error;
    this.omitted.push({ path, why: error.message });
    return undefined;
  }
}
