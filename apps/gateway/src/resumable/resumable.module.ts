import { Module } from '@nestjs/common';
import { RoutingModule } from '../routing/routing.module';
import { Submissions } from './submissions';
import { Tus } from './tus';
import { UploadStore } from './upload-store';

@Module({ imports: [RoutingModule], providers: [Submissions, Tus, UploadStore] })
export class ResumableModule {}
