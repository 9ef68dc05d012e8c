import * as api from '@beatbox/contracts';
import type { Answer, Input, Page } from '@beatbox/contracts';
import { Call, foldName, Handle, invalid, notFound } from '@beatbox/platform';
import { LockMode } from '@mikro-orm/postgresql';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { randomUUID } from 'node:crypto';
import { pageByName } from '../directory/listing';
import { UnitEntity } from '../units/unit.entity';
import { announce } from '../units/units';
import { type Centre, CentreEntity, Centres, isAvailableAt } from './centre.entity';

type Shown = Answer<typeof api.getCentre>;

@Controller()
export class CentresController {
  @Handle(api.createCentre)
  async create({ body }: Input<typeof api.createCentre>, call: Call): Promise<Shown> {
    const centre = call.repository(Centres).create({
      id: randomUUID(),
      enabled: true,
      ...body,
      foldedName: foldName(body.name),
      availableTo: await existingUnits(call, body.availableTo ?? []),
    });
    await call.unscoped.em.flush();
    return present(centre);
  }

  @Handle(api.editCentre)
  async edit({ params, body }: Input<typeof api.editCentre>, call: Call): Promise<Shown> {
    const centre = await call.repository(Centres).lock(params);
    Object.assign(centre, body, body.name && { foldedName: foldName(body.name) });
    if (body.availableTo) {
      centre.availableTo = await existingUnits(call, body.availableTo);
      await withdrawFromUncoveredLabs(call, centre);
    }
    call.audit.note({ fields: Object.keys(body).join(' ') });
    return present(centre);
  }

  @Handle(api.getCentre)
  async get({ params }: Input<typeof api.getCentre>, call: Call): Promise<Shown> {
    return present(await call.repository(Centres).find(params));
  }

  @Handle(api.lookUpCentre)
  async lookUp({ id }: Input<typeof api.lookUpCentre>, call: Call): Promise<Shown | null> {
    const centre = await call.unscoped.em.findOne(CentreEntity, id);
    return centre && present(centre);
  }

  @Handle(api.listCentres)
  list({ query }: Input<typeof api.listCentres>, call: Call): Promise<Page<Shown>> {
    return pageByName(call.repository(Centres), [], query, present);
  }

  @Handle(api.listAvailableCentres)
  async available({ query }: Input<typeof api.listAvailableCentres>, call: Call): Promise<Page<Shown>> {
    const unit = await call.unscoped.em.findOne(UnitEntity, query.unitId);
    if (!unit || !call.caller.knowsOf(unit.unitPath)) throw notFound('unit');
    call.require('view-lab:businessunit', unit);
    const covering = sql`available_to && ${unit.unitPath}::uuid[]`;
    return pageByName(call.repository(Centres), [covering], query, present);
  }
}

function present(centre: Centre): Shown {
  return { ...centre, contactEmail: centre.contactEmail ?? null };
}

async function existingUnits(call: Call, given: string[]): Promise<string[]> {
  const ids = [...new Set(given)];
  if ((await call.unscoped.em.count(UnitEntity, { id: ids })) < ids.length)
    throw invalid('availableTo', 'Must hold the ids of existing units');
  return ids;
}

async function withdrawFromUncoveredLabs(call: Call, centre: Centre): Promise<void> {
  const labs = await call.unscoped.em.find(
    UnitEntity,
    { settings: { processingCentreId: centre.id } },
    { lockMode: LockMode.PESSIMISTIC_WRITE, orderBy: { id: 'asc' } },
  );
  for (const lab of labs.filter(({ unitPath }) => !isAvailableAt(centre, unitPath))) {
    lab.settings = { ...lab.settings, processingCentreId: null };
    announce(call, lab);
  }
}
