import type { Answer, Endpoint, Input } from '@beatbox/contracts';
import { type ArgumentsHost, SetMetadata } from '@nestjs/common';
import { Ctx, MessagePattern, Payload } from '@nestjs/microservices';
import type { Call } from '../context/call';
import type { MethodOf } from '../context/decorated-methods';
import { ContractPipe } from './contract.pipe';

export const OWN_TRANSACTIONS = Symbol('own transactions');
export const ENDPOINT = Symbol('endpoint');

export interface HandlerOptions {
  /**
   * For a change that must keep something although it fails, such as the count of a wrong password: the handler opens
   * its transactions itself, and an Idempotency-Key is ignored.
   */
  ownTransactions?: boolean;
}

/** Answers an endpoint, on a controller's method `(input, call)`. */
export function Handle<E extends Endpoint>(
  endpoint: E,
  { ownTransactions = false }: HandlerOptions = {},
): MethodOf<(input: Input<E>, call: Call) => Promise<Answer<E>> | Answer<E>> {
  return (target, key, descriptor) => {
    Payload(new ContractPipe(endpoint.input))(target, key, 0);
    Ctx()(target, key, 1);
    SetMetadata(OWN_TRANSACTIONS, ownTransactions)(target, key, descriptor);
    SetMetadata(ENDPOINT, endpoint)(target, key, descriptor);
    MessagePattern(endpoint.name, { endpoint })(target, key, descriptor);
  };
}

export function callOf(host: ArgumentsHost): Call {
  return host.switchToRpc().getContext<Call>();
}
