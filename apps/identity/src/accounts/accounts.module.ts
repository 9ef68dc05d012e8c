import { Module } from '@nestjs/common';
import { SuperuserController } from './superuser.controller';
import { UsersController } from './users.controller';

@Module({ controllers: [UsersController, SuperuserController] })
export class AccountsModule {}
