import { AddressRule } from '@beatbox/platform';
import { Module } from '@nestjs/common';
import { DestinationRecords } from './destinations';
import { OwnershipCopies } from './ownership';

@Module({ providers: [DestinationRecords, AddressRule, OwnershipCopies], exports: [DestinationRecords, AddressRule] })
export class DestinationsModule {}
