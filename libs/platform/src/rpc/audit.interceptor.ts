import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { callOf } from './handle.decorator';

/** Writes a change's audit entry in the transaction that makes the change. The gateway audits reads and refusals. */
@Injectable()
export class AuditInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const call = callOf(context);
    if (call.endpoint.effect === 'change') call.beforeEachCommit(() => call.audit.writeChange(call.endpoint.name));
    return next.handle();
  }
}
