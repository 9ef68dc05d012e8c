import { type Answer, type Input, lookUpLab, lookUpUnits } from '@beatbox/contracts';
import { Call, Handle } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { CentreEntity } from '../centres/centre.entity';
import { present } from './present';
import { UnitEntity } from './unit.entity';

/** For other services, which apply their caller's rights to the answer themselves. */
@Controller()
export class LookupController {
  @Handle(lookUpUnits)
  async units({ ids }: Input<typeof lookUpUnits>, call: Call): Promise<Answer<typeof lookUpUnits>> {
    return (await call.unscoped.em.find(UnitEntity, ids)).map(present);
  }

  @Handle(lookUpLab)
  async lab({ id }: Input<typeof lookUpLab>, call: Call): Promise<Answer<typeof lookUpLab>> {
    const lab = await call.unscoped.em.findOne(UnitEntity, { id, level: 'lab' });
    if (!lab) return null;
    const facility = await call.unscoped.em.findOneOrFail(UnitEntity, { id: lab.parentId });
    const { processingCentreId: chosen } = lab.settings;
    const centre = chosen ? await call.unscoped.em.findOne(CentreEntity, { id: chosen, enabled: true }) : null;
    return {
      ...present(lab),
      processingCentreId: centre?.id ?? null,
      facilityName: facility.name,
      logo: lab.logo ?? facility.logo ?? null,
    };
  }
}
