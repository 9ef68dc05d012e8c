import type { ServiceSchema } from '@beatbox/platform';
import { schema as analysis } from '../../apps/analysis/src/schema';
import { schema as audit } from '../../apps/audit/src/schema';
import { schema as businessUnits } from '../../apps/business-units/src/schema';
import { schema as devices } from '../../apps/devices/src/schema';
import { schema as identity } from '../../apps/identity/src/schema';
import { schema as integrations } from '../../apps/integrations/src/schema';
import { schema as patients } from '../../apps/patients/src/schema';
import { schema as procedures } from '../../apps/procedures/src/schema';
import { schema as reporting } from '../../apps/reporting/src/schema';

export const SCHEMAS: ServiceSchema[] = [
  analysis,
  audit,
  businessUnits,
  devices,
  identity,
  integrations,
  patients,
  procedures,
  reporting,
];
