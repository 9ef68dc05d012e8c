import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { AgentsController } from './agents.controller';
import { AgentWatch } from './watch';

@Module({ imports: [MailModule], controllers: [AgentsController], providers: [AgentWatch] })
export class AgentsModule {}
