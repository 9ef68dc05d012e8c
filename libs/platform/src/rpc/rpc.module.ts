import { Global, Module } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { AbilityGuard } from './ability.guard';
import { AuditInterceptor } from './audit.interceptor';
import * as clients from './clients';
import { IdempotencyInterceptor } from './idempotency.interceptor';
import { Replays } from './replay';
import { ReplyInterceptor } from './reply.interceptor';
import { TransactionInterceptor } from './transaction.interceptor';

/** Outermost first. A reply is checked inside the transaction, so a change whose reply is wrong is rolled back. */
const INTERCEPTORS = [AuditInterceptor, IdempotencyInterceptor, TransactionInterceptor, ReplyInterceptor];

/** What stands around every handler, and the clients of the other services. */
@Global()
@Module({
  providers: [
    { provide: APP_GUARD, useClass: AbilityGuard },
    Replays,
    ...INTERCEPTORS.map((useClass) => ({ provide: APP_INTERCEPTOR, useClass })),
    ...Object.values(clients),
  ],
  exports: Object.values(clients),
})
export class RpcModule {}
