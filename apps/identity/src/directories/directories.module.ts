import { MailModule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { HoldingsModule } from '../holdings/holdings.module';
import { InvitationLinks } from '../invitations/links';
import { DirectoriesController } from './directories.controller';
import { DiscoveryController } from './discovery.controller';
import { GroupsController } from './groups.controller';
import { PeopleController } from './people.controller';

@Module({
  imports: [HoldingsModule, MailModule],
  controllers: [DirectoriesController, DiscoveryController, GroupsController, PeopleController],
  providers: [InvitationLinks],
})
export class DirectoriesModule {}
