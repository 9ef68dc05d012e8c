import { getTestCodes, type Input, setTestCodes, type TestCodeTable } from '@beatbox/contracts';
import { type Call, Handle, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { TestCodesEntity } from './order.entity';
import { testCodesOf } from './test-codes';

@Controller()
export class TestCodesController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(getTestCodes)
  async get({ params }: Input<typeof getTestCodes>, call: Call): Promise<TestCodeTable> {
    return { codes: await testCodesOf(call, (await this.units.callersLab(call, params.id)).id) };
  }

  @Handle(setTestCodes)
  async set({ params, body }: Input<typeof setTestCodes>, call: Call): Promise<TestCodeTable> {
    const { id, unitPath } = await this.units.callersLab(call, params.id, 'create-edit-lab:businessunit');
    call.audit.include({ type: 'lab', id, unitPath });
    await call.unscoped.em.upsert(TestCodesEntity, { labId: id, codes: body.codes });
    return { codes: await testCodesOf(call, id) };
  }
}
