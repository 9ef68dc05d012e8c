import type { Scoped } from '@beatbox/access';
import {
  exportPatient,
  exportTenant,
  getBillingEntity,
  getPatient,
  listLabs,
  listPatients,
  type Patient,
} from '@beatbox/contracts';
import { type AuditedRecord, Files, forbidden, log } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { create as contentDisposition } from 'content-disposition';
import type { Readable } from 'node:stream';
import type { Exchange } from '../routing/exchange';
import { Serve } from '../routing/router';
import { Collector, everyItem } from './collector';
import { zipOf } from './zip';

const paramsOf = ({ input }: Exchange): { id: string } => input.params as { id: string };

const mayExport = async (exchange: Exchange, place: Scoped): Promise<boolean> =>
  (await exchange.lease()).caller.ability.can('export:patient', place);

@Injectable()
export class Exports {
  constructor(private readonly files: Files) {}

  @Serve(exportPatient)
  async ofPatient(exchange: Exchange): Promise<Readable> {
    const patient = await exchange.peek(getPatient, { params: paramsOf(exchange) });
    const { id, unitPath } = patient;
    return this.send(exchange, { type: 'patient', id, unitPath, patientId: id }, [patient]);
  }

  @Serve(exportTenant)
  async ofTenant(exchange: Exchange): Promise<Readable> {
    const { id, unitPath } = await exchange.peek(getBillingEntity, { params: paramsOf(exchange) });
    return this.send(exchange, { type: 'billing-entity', id, unitPath }, patientsOf(exchange, id));
  }

  private async send(
    exchange: Exchange,
    record: AuditedRecord,
    patients: AsyncIterable<Patient> | Iterable<Patient>,
  ): Promise<Readable> {
    if (!(await mayExport(exchange, record))) throw forbidden('export:patient');
    await exchange.audit({ action: exchange.route.name }, [record]);
    exchange.reply
      .type('application/zip')
      .header('content-disposition', contentDisposition(`${record.type}-${record.id}.zip`));
    const entries = new Collector(exchange, this.files.store).of(patients);
    return zipOf(entries, (error) => log.error({ err: error }, 'An export broke off'));
  }
}

async function* patientsOf(exchange: Exchange, within: string): AsyncIterable<Patient> {
  for await (const lab of everyItem((paging) => exchange.peek(listLabs, { query: { ...paging, within } }))) {
    if (await mayExport(exchange, lab))
      yield* everyItem((paging) => exchange.ask(listPatients, { query: { ...paging, labId: lab.id } }));
  }
}
