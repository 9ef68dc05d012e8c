import { type KeySet, lookUpKeys } from '@beatbox/contracts';
import { type DynamicModule, Global, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { DecoratedMethods } from '../context/decorated-methods';
import { Runtime } from '../context/runtime';
import { Files } from '../files/files';
import { Bus } from '../nats/bus';
import { SecretBox } from '../security/secrets';
import { Verifier } from '../security/tokens';

/** Makes a process's connections injectable in all of its modules. */
@Global()
@Module({ imports: [DiscoveryModule], providers: [DecoratedMethods], exports: [DecoratedMethods] })
export class PlatformModule {
  /** The gateway has a bus and files, and no database. */
  static forRoot(connections: Runtime | Pick<Runtime, 'bus' | 'files'>): DynamicModule {
    const { bus, files } = connections;
    const providers = [
      { provide: Bus, useValue: bus },
      { provide: Files, useValue: files },
      { provide: Verifier, useValue: new Verifier((): Promise<KeySet> => bus.ask(lookUpKeys, {})) },
      ...('orm' in connections
        ? [
            { provide: Runtime, useValue: connections },
            { provide: SecretBox, useValue: connections.secrets },
          ]
        : []),
    ];
    return { module: PlatformModule, providers, exports: providers };
  }
}
