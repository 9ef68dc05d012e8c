import { type Answer, Id, type Input, issueToken } from '@beatbox/contracts';
import { Call, Handle, Problem, signAccessToken } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { auditAttempt, decide, findAccount, refuse } from '../logins/account';
import { ACCESS_TOKEN_SECONDS } from '../logins/lives';
import { SigningKeys } from '../abilities/signing-keys';
import { useSecret } from './secrets';

@Controller()
export class TokenController {
  constructor(private readonly keys: SigningKeys) {}

  /** A secret has 256 random bits, so guesses need no throttle, and nobody can lock a client out. */
  @Handle(issueToken, { ownTransactions: true })
  issue({ body }: Input<typeof issueToken>, call: Call): Promise<Answer<typeof issueToken>> {
    return decide(call, async () => {
      const { data: id } = Id.safeParse(body.client_id);
      const client = id ? await findAccount(call, { id }) : undefined;
      if (body.grant_type !== 'client_credentials')
        return refuse(
          call,
          client,
          new Problem(400, 'unsupported-grant-type', 'The grant must be client_credentials.'),
        );
      const loginId = client?.isActive && (await useSecret(call, client.id, body.client_secret ?? ''));
      if (!client || !loginId)
        return refuse(call, client, new Problem(401, 'invalid-client', 'The client id or the secret is wrong.'));
      await auditAttempt(call, client);
      const key = await this.keys.current(call);
      return {
        access_token: await signAccessToken({ actorId: client.id, loginId }, ACCESS_TOKEN_SECONDS, key),
        token_type: 'Bearer' as const,
        expires_in: ACCESS_TOKEN_SECONDS,
      };
    });
  }
}
