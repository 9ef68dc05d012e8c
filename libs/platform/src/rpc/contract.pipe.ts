import type { PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { parseInput } from '../validation/input';

/** Gives a handler its input as the contract parses it, or refuses with 400. */
export class ContractPipe implements PipeTransform {
  constructor(private readonly schema: z.ZodType) {}

  transform(input: unknown): unknown {
    return parseInput(this.schema, input);
  }
}
