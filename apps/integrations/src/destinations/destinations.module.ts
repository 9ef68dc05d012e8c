import { Module } from '@nestjs/common';
import { AddressRule } from './address-rule';
import { DestinationRecords } from './destinations';

@Module({ providers: [DestinationRecords, AddressRule], exports: [DestinationRecords, AddressRule] })
export class DestinationsModule {}
