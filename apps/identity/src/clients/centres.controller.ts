import {
  type Actor,
  type Answer,
  getCentreCredentials,
  type Input,
  issueCentreCredentials,
  revokeCentreCredentials,
} from '@beatbox/contracts';
import { Call, Handle, notFound, UnitsClient } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { endLogins } from '../logins/end-logins';
import { issueSecret, saveClient, secretUseOf } from './secrets';

/** Centres belong to no unit, and the permission on these routes is the Superuser's alone. */
@Controller()
export class CentresController {
  constructor(private readonly units: UnitsClient) {}

  @Handle(getCentreCredentials)
  async get({ params }: Input<typeof getCentreCredentials>, call: Call): Promise<Answer<typeof getCentreCredentials>> {
    const { id } = await this.find(call, params.id);
    const [use] = await call.unscoped.rows(secretUseOf(id));
    return { clientId: id, ...use };
  }

  @Handle(issueCentreCredentials)
  async issue(
    { params: { id }, body }: Input<typeof issueCentreCredentials>,
    call: Call,
  ): Promise<Answer<typeof issueCentreCredentials>> {
    await this.lock(call, id);
    call.audit.note({ graceSeconds: String(body.graceSeconds) });
    return { clientId: id, clientSecret: await issueSecret(call, id, body.graceSeconds) };
  }

  @Handle(revokeCentreCredentials)
  async revoke({ params: { id } }: Input<typeof revokeCentreCredentials>, call: Call): Promise<void> {
    await this.lock(call, id);
    await endLogins(call, id);
  }

  private async find(call: Call, id: string): Promise<Actor> {
    const centre = await this.units.lookUpCentre(call, { id });
    if (!centre) throw notFound('processing centre');
    return { id, kind: 'processing-centre', name: centre.name };
  }

  /** Saving the centre's row locks it. */
  private async lock(call: Call, id: string): Promise<void> {
    await saveClient(call, await this.find(call, id));
    call.audit.include({ type: 'processing-centre', id, unitPath: [] });
  }
}
