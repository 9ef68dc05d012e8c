import {
  finishSso,
  logIn,
  logOut,
  type Question,
  refreshLogin,
  resetPassword,
  returnFromProvider,
  type Tokens,
} from '@beatbox/contracts';
import { hasStatus, readSettings, unauthenticated } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { parseCookie, stringifySetCookie } from 'cookie';
import { z } from 'zod';
import type { Exchange } from '../routing/exchange';
import { Serve } from '../routing/router';

const DAY_SECONDS = 86_400;

/** The refresh cookie has no age, so a shared computer forgets it when the browser is closed. */
const COOKIES = {
  refreshToken: { name: 'beatbox_refresh', path: '/v1/auth/refresh' },
  deviceToken: { name: 'beatbox_device', path: '/v1/auth/login', maxAge: 365 * DAY_SECONDS },
};
type Kept = keyof typeof COOKIES;

/**
 * Keeps a browser's long-lived tokens where its scripts can't read them. A cookie is read only for a JSON body that
 * asks for it, which no form on another site can send.
 */
@Controller()
export class CookiesController {
  private readonly publicUrl = readSettings({ BEATBOX_PUBLIC_URL: z.url().optional() }).BEATBOX_PUBLIC_URL;

  @Serve(logIn)
  async logIn(exchange: Exchange): Promise<Tokens> {
    const body = exchange.input.body as Question<typeof logIn>['body'];
    if (!body.cookie) return exchange.ask(logIn, { body });
    const deviceToken = read(exchange, 'deviceToken');
    return this.keep(exchange, await exchange.ask(logIn, { body: { deviceToken, ...body } }));
  }

  @Serve(returnFromProvider)
  async returnFromProvider(exchange: Exchange): Promise<unknown> {
    const reply = await exchange.ask(returnFromProvider, exchange.input as Question<typeof returnFromProvider>);
    exchange.reply.header('location', reply.location);
    return reply;
  }

  @Serve(finishSso)
  async finishSso(exchange: Exchange): Promise<Tokens> {
    const body = exchange.input.body as Question<typeof finishSso>['body'];
    const tokens = await exchange.ask(finishSso, { body });
    return body.cookie ? this.keep(exchange, tokens) : tokens;
  }

  @Serve(refreshLogin)
  async refresh(exchange: Exchange): Promise<Tokens> {
    const body = exchange.input.body as Question<typeof refreshLogin>['body'];
    const refreshToken = body.refreshToken ?? (body.cookie ? read(exchange, 'refreshToken') : undefined);
    // Every first visit to the console gets this far, and is no attempt on an account.
    if (!refreshToken) throw unauthenticated('This needs a refresh token.');
    try {
      const tokens = await exchange.ask(refreshLogin, { body: { refreshToken } });
      return body.cookie ? this.keep(exchange, tokens) : tokens;
    } catch (error) {
      if (body.cookie && hasStatus(error, 401)) this.write(exchange, 'refreshToken', '');
      throw error;
    }
  }

  @Serve(logOut)
  async logOut(exchange: Exchange): Promise<void> {
    await exchange.ask(logOut, {});
    this.write(exchange, 'refreshToken', '');
  }

  @Serve(resetPassword)
  async resetPassword(exchange: Exchange): Promise<unknown> {
    const body = exchange.input.body as Question<typeof resetPassword>['body'];
    const reply = await exchange.ask(resetPassword, { body });
    return body.cookie ? this.keep(exchange, reply) : reply;
  }

  /** Moves the tokens out of a reply and into cookies. */
  private keep<Body extends Partial<Record<Kept, string>>>(exchange: Exchange, reply: Body): Omit<Body, Kept> {
    const { refreshToken, deviceToken, ...rest } = reply;
    if (refreshToken) this.write(exchange, 'refreshToken', refreshToken);
    if (deviceToken) this.write(exchange, 'deviceToken', deviceToken);
    return rest;
  }

  /** An empty value removes the cookie. */
  private write({ request, reply }: Exchange, kept: Kept, value: string): void {
    const secure = request.protocol === 'https' || this.publicUrl?.startsWith('https:');
    const cookie = { ...COOKIES[kept], value, secure, httpOnly: true, ...(!value && { maxAge: 0 }) };
    reply.header('set-cookie', stringifySetCookie({ ...cookie, sameSite: 'strict' }));
  }
}

function read({ request }: Exchange, kept: Kept): string | undefined {
  return parseCookie(request.headers.cookie ?? '')[COOKIES[kept].name]?.slice(0, 200);
}
