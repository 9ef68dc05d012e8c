import { exportPatient, exportTenant, getBillingEntity, getPatient } from '@beatbox/contracts';
import { type AuditedRecord, Files, forbidden, log } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { create as contentDisposition } from 'content-disposition';
import type { Readable } from 'node:stream';
import type { Exchange } from '../routing/exchange';
import { Serve } from '../routing/router';
import { Collector } from './collector';
import { type ZipEntry, zipOf } from './zip';

const paramsOf = ({ input }: Exchange): { id: string } => input.params as { id: string };

@Injectable()
export class Exports {
  constructor(private readonly files: Files) {}

  @Serve(exportPatient)
  async ofPatient(exchange: Exchange): Promise<Readable> {
    const patient = await exchange.peek(getPatient, { params: paramsOf(exchange) });
    const { id, unitPath } = patient;
    const collector = new Collector(exchange, this.files.store);
    return send(exchange, { type: 'patient', id, unitPath, patientId: id }, collector.of([patient]));
  }

  @Serve(exportTenant)
  async ofTenant(exchange: Exchange): Promise<Readable> {
    const { id, unitPath } = await exchange.peek(getBillingEntity, { params: paramsOf(exchange) });
    const collector = new Collector(exchange, this.files.store);
    return send(exchange, { type: 'billing-entity', id, unitPath }, collector.of(collector.patientsOf(id)));
  }
}

async function send(exchange: Exchange, record: AuditedRecord, entries: AsyncIterable<ZipEntry>): Promise<Readable> {
  const { ability } = (await exchange.lease()).caller;
  if (!ability.can('export:patient', record)) throw forbidden('export:patient');
  await exchange.audit({ action: exchange.route.name }, [record]);
  exchange.reply
    .type('application/zip')
    .header('content-disposition', contentDisposition(`${record.type}-${record.id}.zip`));
  return zipOf(entries, (error) => log.error({ err: error }, 'An export broke off'));
}
