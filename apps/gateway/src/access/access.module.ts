import { Module } from '@nestjs/common';
import { Leases } from './leases';
import { RateLimit } from './rate-limit';

@Module({ providers: [Leases, RateLimit], exports: [Leases, RateLimit] })
export class AccessModule {}
