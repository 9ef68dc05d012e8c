import { type EventData, followPatients, type Input, patientChanged, unitChanged } from '@beatbox/contracts';
import { type Call, Consume, Handle, type Work } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { followPatient } from './follow';
import { learnLab } from './labs';

/** Keeps what the worklist shows of patients and labs, so that a page of it is one query. */
@Controller()
export class Projections {
  @Consume(unitChanged, { name: 'labs' })
  async takeUnit(unit: EventData<typeof unitChanged>, work: Work): Promise<void> {
    if (unit.level === 'lab') await learnLab(work, unit, unit.version);
  }

  @Consume(patientChanged, { name: 'patients' })
  async takePatient(patient: EventData<typeof patientChanged>, work: Work): Promise<void> {
    await followPatient(work, patient, { actor: patient.actor, reason: patient.reason ?? undefined });
  }

  @Handle(followPatients)
  async takePatients({ changes }: Input<typeof followPatients>, call: Call): Promise<void> {
    for (const change of changes) await call.transaction(() => this.takePatient(change, call));
  }
}
