import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { map, type Observable } from 'rxjs';
import { parseFilledIn } from '../validation/fill-in';
import { callOf } from './handle.decorator';

/** Drops whatever the contract's reply does not name, so a handler can't leak a column by accident. */
@Injectable()
export class ReplyInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(map((value: unknown) => parseFilledIn(callOf(context).endpoint.reply, value)));
  }
}
