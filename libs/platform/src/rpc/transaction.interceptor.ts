import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { defer, lastValueFrom, type Observable } from 'rxjs';
import { callOf, OWN_TRANSACTIONS } from './handle.decorator';

export function runsInTransaction(context: ExecutionContext): boolean {
  return callOf(context).endpoint.effect === 'change' && !Reflect.getMetadata(OWN_TRANSACTIONS, context.getHandler());
}

/** Runs a change in one transaction, which begins with the handler's first write or lock. */
@Injectable()
export class TransactionInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (!runsInTransaction(context)) return next.handle();
    return defer(() => callOf(context).transaction(() => lastValueFrom(next.handle())));
  }
}
