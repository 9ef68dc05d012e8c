import { Module } from '@nestjs/common';
import { AbilitiesModule } from '../abilities/abilities.module';
import { LoginsController } from './logins.controller';
import { OwnLoginsController } from './own-logins.controller';

@Module({ imports: [AbilitiesModule], controllers: [LoginsController, OwnLoginsController] })
export class LoginsModule {}
