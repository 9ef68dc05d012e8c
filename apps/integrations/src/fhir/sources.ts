import type { Call, DevicesClient, PatientsClient, ProceduresClient } from '@beatbox/platform';

/** The caller of a search, and the services that own what it finds. */
export interface Sources {
  call: Call;
  patients: PatientsClient;
  procedures: ProceduresClient;
  devices: DevicesClient;
}
