import { AddressRule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { DestinationRecords } from './destinations';

@Module({ providers: [DestinationRecords, AddressRule], exports: [DestinationRecords, AddressRule] })
export class DestinationsModule {}
