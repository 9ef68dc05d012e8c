import { type EventData, patientChanged, unitChanged } from '@beatbox/contracts';
import { Consume, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { lockAll } from '../procedure/find';
import { correctIdentity } from '../signing/correction';
import { identityOf, learnPatient } from './identity';
import { learnLab } from './labs';

/** Keeps what the worklist shows of patients and labs, so that a page of it is one query. */
@Injectable()
export class Projections {
  @Consume(unitChanged, { name: 'labs' })
  async takeUnit(unit: EventData<typeof unitChanged>, work: Work): Promise<void> {
    if (unit.level === 'lab') await learnLab(work, unit, unit.version);
  }

  @Consume(patientChanged, { name: 'patients' })
  async takePatient(patient: EventData<typeof patientChanged>, work: Work): Promise<void> {
    const [identity, { version }] = [identityOf(patient), patient];
    await learnPatient(work, patient);
    for (const procedure of await lockAll(work, { patientId: identity.id, patientVersion: { $lt: version } })) {
      procedure.patientVersion = version;
      await correctIdentity(work, procedure, identity, { actor: patient.actor, reason: patient.reason ?? undefined });
    }
  }
}
