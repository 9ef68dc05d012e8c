import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { CookiesController } from './cookies.controller';
import { KeysController } from './keys.controller';

@Module({ imports: [AccessModule], controllers: [CookiesController, KeysController] })
export class LoginsModule {}
