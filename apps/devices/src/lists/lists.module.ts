import { Module } from '@nestjs/common';
import { RegisterModule } from '../register/register.module';
import { ListsController } from './lists.controller';

@Module({ imports: [RegisterModule], controllers: [ListsController] })
export class ListsModule {}
