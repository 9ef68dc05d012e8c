import type { Tokens } from '@beatbox/contracts';
import { signAccessToken, type Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { SigningKeys } from '../abilities/signing-keys';
import { ACCESS_TOKEN_SECONDS } from './lives';
import type { OpenLogin } from './refresh-tokens';

@Injectable()
export class TokenIssuer {
  constructor(private readonly keys: SigningKeys) {}

  async tokensFor(
    work: Work,
    actorId: string,
    login: OpenLogin,
    onlyTenantId?: string,
  ): Promise<Omit<Tokens, 'mustEnrolTotp'>> {
    const { loginId, refreshToken } = login;
    const key = await this.keys.current(work);
    const accessToken = await signAccessToken({ actorId, loginId, onlyTenantId }, ACCESS_TOKEN_SECONDS, key);
    return { accessToken, refreshToken, expiresIn: ACCESS_TOKEN_SECONDS };
  }
}
