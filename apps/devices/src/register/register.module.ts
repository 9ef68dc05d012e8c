import { Module } from '@nestjs/common';
import { RegisterController } from './register.controller';
import { Wearers } from './wearers';

@Module({ controllers: [RegisterController], providers: [Wearers], exports: [Wearers] })
export class RegisterModule {}
