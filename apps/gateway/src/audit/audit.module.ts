import { Module } from '@nestjs/common';
import { AuditTrail } from './trail';

@Module({ providers: [AuditTrail], exports: [AuditTrail] })
export class AuditModule {}
