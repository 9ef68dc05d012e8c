import type { Service } from '@beatbox/contracts';
import type { MikroORM } from '@mikro-orm/postgresql';
import type { Bus } from '../nats/bus';
import type { Files } from '../files/files';
import type { SecretBox } from '../security/secrets';

/** What a service's process holds once. As a class, it can be injected. */
export abstract class Runtime {
  abstract readonly service: Service;
  abstract readonly orm: MikroORM;
  abstract readonly bus: Bus;
  abstract readonly files: Files;
  abstract readonly secrets: SecretBox;
  abstract readonly relay: { wake(subjects: string[]): void };
}
