import { Module } from '@nestjs/common';
import { AbilitiesController } from './abilities.controller';
import { SigningKeys } from './signing-keys';

@Module({ controllers: [AbilitiesController], providers: [SigningKeys], exports: [SigningKeys] })
export class AbilitiesModule {}
