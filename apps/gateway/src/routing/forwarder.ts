import { type Download, FHIR_JSON, isFhirUrl, isScimUrl, type Route, type StoredFile } from '@beatbox/contracts';
import { Files, valueOf } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { forwardScim } from '../directories/scim';
import { sendCsv } from '../files/csv';
import { sendFile } from '../files/download';
import { receiveFiles } from '../files/upload';
import type { Exchange } from './exchange';
import { checked, idempotencyKeyOf } from './input';

/** Serves a route by asking its service, and streams the files that go with it. */
@Injectable()
export class Forwarder {
  constructor(private readonly files: Files) {}

  async forward(exchange: Exchange): Promise<unknown> {
    const { route, request, input } = exchange;
    if (route.http.csv) return sendCsv(exchange, route.http.csv);
    if (isScimUrl(`/v1${route.http.path}`)) return forwardScim(exchange);
    const key = idempotencyKeyOf(request);
    if (route.http.upload) {
      const { files, fields } = await receiveFiles(request, route.http.upload, route.service, this.files);
      return this.handOver(exchange, route, files, fields, key);
    }
    if (route.http.produces)
      return sendFile(exchange, (await exchange.ask(route, input, key)) as Download, this.files.store);
    const json = await exchange.askForJson(route, input, key);
    if (json === undefined) return undefined;
    const isFhir = isFhirUrl(request.url);
    if (isFhir && route.http.status === 201)
      exchange.reply.header('location', `/v1${route.http.path}/${(JSON.parse(json.toString()) as { id: string }).id}`);
    exchange.reply.type(`${isFhir ? FHIR_JSON : 'application/json'}; charset=utf-8`);
    return json;
  }

  /** Offers stored files to the service, and removes those that it certainly did not keep. */
  async handOver(
    exchange: Exchange,
    route: Route,
    files: StoredFile[],
    fields: unknown,
    key?: string,
  ): Promise<unknown> {
    let unwanted = files;
    try {
      const body = checked(route, 'body', fields);
      await exchange.lease();
      // With no answer, or a failure of the service itself, it may have committed. Its own sweep then decides.
      unwanted = [];
      const reply = await exchange.send(route, { ...exchange.input, body, files }, { idempotencyKey: key });
      if ((reply.problem?.status ?? 0) < 500) unwanted = files.filter((file) => !reply.kept?.includes(file.key));
      return valueOf(reply);
    } finally {
      await Promise.all(unwanted.map((file) => this.files.discard(file.key)));
    }
  }
}
