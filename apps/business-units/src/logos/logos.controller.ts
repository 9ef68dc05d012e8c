import * as api from '@beatbox/contracts';
import type { Download, Input, StoredFile } from '@beatbox/contracts';
import { Call, Files, Handle, notFound } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import type { PresentedUnit } from '../units/present';
import { announce, findUnit, unitToChange } from '../units/units';
import { logoType } from './logo-type';

type Level = 'facility' | 'lab';

@Controller()
export class LogosController {
  constructor(private readonly files: Files) {}

  @Handle(api.setFacilityLogo)
  setForFacility({ params, files }: Input<typeof api.setFacilityLogo>, call: Call): Promise<PresentedUnit> {
    return this.replace(call, 'facility', params.id, files[0]);
  }

  @Handle(api.clearFacilityLogo)
  clearForFacility({ params }: Input<typeof api.clearFacilityLogo>, call: Call): Promise<PresentedUnit> {
    return this.replace(call, 'facility', params.id, null);
  }

  @Handle(api.getFacilityLogo)
  ofFacility({ params }: Input<typeof api.getFacilityLogo>, call: Call): Promise<Download> {
    return logoOf(call, 'facility', params.id);
  }

  @Handle(api.setLabLogo)
  setForLab({ params, files }: Input<typeof api.setLabLogo>, call: Call): Promise<PresentedUnit> {
    return this.replace(call, 'lab', params.id, files[0]);
  }

  @Handle(api.clearLabLogo)
  clearForLab({ params }: Input<typeof api.clearLabLogo>, call: Call): Promise<PresentedUnit> {
    return this.replace(call, 'lab', params.id, null);
  }

  @Handle(api.getLabLogo)
  ofLab({ params }: Input<typeof api.getLabLogo>, call: Call): Promise<Download> {
    return logoOf(call, 'lab', params.id);
  }

  /** The file of the logo before is never removed, because signed reports name it. */
  private async replace(call: Call, level: Level, id: string, file: StoredFile | null): Promise<PresentedUnit> {
    const unit = await unitToChange(call, level, id);
    unit.logo = file && (await this.keep(call, file));
    return announce(call, unit);
  }

  private async keep(call: Call, file: StoredFile): Promise<Download> {
    const { contentType, extension } = logoType(await this.files.bytes(file));
    await call.files.keep(file);
    return { ...file, name: `logo.${extension}`, contentType };
  }
}

async function logoOf(call: Call, level: Level, id: string): Promise<Download> {
  const { logo } = await findUnit(call, level, id);
  if (!logo) throw notFound('logo');
  return logo;
}
