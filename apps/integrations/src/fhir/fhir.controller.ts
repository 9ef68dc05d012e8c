import * as api from '@beatbox/contracts';
import {
  type FhirQuery,
  type FhirSearch,
  type FhirType,
  type Input,
  MAX_FHIR_PAGE,
  type Page,
} from '@beatbox/contracts';
import { Call, DevicesClient, Handle, invalid, notFound, PatientsClient, ProceduresClient } from '@beatbox/platform';
import type * as fhir from '@medplum/fhirtypes';
import { Controller } from '@nestjs/common';
import { toBundle } from './bundle';
import { capabilityStatement } from './capabilities';
import { findDevices } from './devices';
import { definitionOf } from './extensions';
import { toOrder } from './orders';
import { findPatients } from './patients';
import { findObservations, findReports } from './results';
import { findServiceRequests } from './service-requests';
import type { Sources } from './sources';

type Find<Query, Resource> = (sources: Sources, query: Query) => Promise<Page<Resource>>;
type ById = { params: { id: string } };
type Searching<Type extends FhirType> = { query: FhirQuery<Type> };

/** It holds no data. Each resource is asked of the service that owns it, with the caller's own rights. */
@Controller()
export class FhirController {
  constructor(
    readonly patients: PatientsClient,
    readonly procedures: ProceduresClient,
    readonly devices: DevicesClient,
  ) {}

  @Handle(api.getFhirCapabilities)
  capabilities(): fhir.CapabilityStatement {
    return capabilityStatement();
  }

  @Handle(api.readFhirExtension)
  readExtension({ params }: ById): fhir.StructureDefinition {
    return definitionOf(params.id);
  }

  @Handle(api.readFhirPatient)
  readPatient(input: ById, call: Call): Promise<fhir.Patient> {
    return this.read(call, input, findPatients);
  }

  @Handle(api.searchFhirPatients)
  searchPatients({ query }: Searching<'Patient'>, call: Call): Promise<fhir.Bundle> {
    return this.search(call, 'Patient', query, findPatients);
  }

  @Handle(api.readFhirServiceRequest)
  readServiceRequest(input: ById, call: Call): Promise<fhir.ServiceRequest> {
    return this.read(call, input, findServiceRequests);
  }

  @Handle(api.searchFhirServiceRequests)
  searchServiceRequests({ query }: Searching<'ServiceRequest'>, call: Call): Promise<fhir.Bundle> {
    return this.search(call, 'ServiceRequest', query, findServiceRequests);
  }

  @Handle(api.createFhirServiceRequest)
  async createServiceRequest(
    { body }: Input<typeof api.createFhirServiceRequest>,
    call: Call,
  ): Promise<fhir.ServiceRequest> {
    const { id } = await this.procedures.placeOrder(call, { body: toOrder(body) });
    return this.read(call, { params: { id } }, findServiceRequests);
  }

  @Handle(api.readFhirDiagnosticReport)
  readDiagnosticReport(input: ById, call: Call): Promise<fhir.DiagnosticReport> {
    return this.read(call, input, findReports);
  }

  @Handle(api.searchFhirDiagnosticReports)
  searchDiagnosticReports({ query }: Searching<'DiagnosticReport'>, call: Call): Promise<fhir.Bundle> {
    return this.search(call, 'DiagnosticReport', query, findReports);
  }

  @Handle(api.readFhirObservation)
  readObservation(input: ById, call: Call): Promise<fhir.Observation> {
    return this.read(call, input, findObservations);
  }

  @Handle(api.searchFhirObservations)
  searchObservations({ query }: Searching<'Observation'>, call: Call): Promise<fhir.Bundle> {
    return this.search(call, 'Observation', query, findObservations);
  }

  @Handle(api.readFhirDevice)
  readDevice(input: ById, call: Call): Promise<fhir.Device> {
    return this.read(call, input, findDevices);
  }

  @Handle(api.searchFhirDevices)
  searchDevices({ query }: Searching<'Device'>, call: Call): Promise<fhir.Bundle> {
    return this.search(call, 'Device', query, findDevices);
  }

  private async read<Resource>(call: Call, { params }: ById, find: Find<FhirSearch, Resource>): Promise<Resource> {
    const [resource] = (await find({ ...this, call }, { _id: params.id, _count: 1 })).items;
    if (!resource) throw notFound('record');
    return resource;
  }

  private async search<Query extends FhirSearch>(
    call: Call,
    type: FhirType,
    asked: Query,
    find: Find<Query, fhir.Resource>,
  ): Promise<fhir.Bundle> {
    const query = { ...asked, _count: Math.min(asked._count, MAX_FHIR_PAGE) };
    if (query._id?.includes(',')) throw invalid('_id', 'Takes one value');
    return toBundle(type, query, await find({ ...this, call }, query));
  }
}
