import { permissionsFor } from '@beatbox/contracts';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { forbidden, notFound, unauthenticated } from '../errors/problem';
import { Verifier } from '../security/tokens';
import { callOf } from './handle.decorator';

/**
 * Verifies the caller's signed CASL ability, and refuses an endpoint whose permission they hold nowhere. The gateway
 * has checked this already, but it is not the only one on the bus.
 */
@Injectable()
export class AbilityGuard implements CanActivate {
  constructor(private readonly verifier: Verifier) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const call = callOf(context);
    const { endpoint, credentials } = call;
    if (endpoint.access === 'public' || endpoint.access === 'internal') return true;
    if (!credentials.pass) throw unauthenticated('This needs a login.');
    call.signIn(await this.verifier.signedAbility(credentials.pass));

    const permissions = permissionsFor(endpoint);
    if (permissions.length === 0 || permissions.some((name) => call.caller.ability.canSomewhere(name))) return true;
    // Whoever may read no record of a kind is told that there is no such record.
    const input = context.switchToRpc().getData<{ params?: { id?: string } } | undefined>();
    throw endpoint.effect !== 'change' && input?.params?.id ? notFound('record') : forbidden(...permissions);
  }
}
