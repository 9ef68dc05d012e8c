import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { AuditModule } from '../audit/audit.module';
import { Forwarder } from './forwarder';
import { Router } from './router';

@Module({ imports: [AccessModule, AuditModule], providers: [Forwarder, Router], exports: [Forwarder] })
export class RoutingModule {}
