import type { Permission } from '@beatbox/access';
import * as contracts from '@beatbox/contracts';
import type { Call } from '../context/call';
import type { Work } from '../context/work';
import { notFound } from '../errors/problem';
import { clientOf } from './service-client';

// Inject one of these to ask another service. The endpoint's `callers` must name the service that asks.

export class AnalysisClient extends clientOf(contracts.analysisApi) {}
export class DevicesClient extends clientOf(contracts.devicesApi) {}
export class IdentityClient extends clientOf(contracts.identityApi) {}
export class IntegrationsClient extends clientOf(contracts.integrationsApi) {}
export class PatientsClient extends clientOf(contracts.patientsApi) {}
export class ProceduresClient extends clientOf(contracts.proceduresApi) {}
export class ReportingClient extends clientOf(contracts.reportingApi) {}

export class UnitsClient extends clientOf(contracts.businessUnitsApi) {
  /** The lab that a request names: 404 unless the caller belongs to it, and 403 unless they hold the permission there. */
  async callersLab(call: Call, id: string, permission?: Permission): Promise<contracts.LabProfile> {
    const lab = await this.lookUpLab(call, { id });
    if (!lab || !call.caller.belongsTo(lab.unitPath)) throw notFound('lab');
    if (permission) call.require(permission, lab);
    return lab;
  }

  /** A record's lab as it is now. Labs are never deleted. */
  async labOf(work: Work, { labId }: { labId: string }): Promise<contracts.LabProfile> {
    const lab = await this.lookUpLab(work, { id: labId });
    if (!lab) throw new TypeError('A record names a lab that does not exist');
    return lab;
  }
}
