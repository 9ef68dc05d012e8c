import { FHIR_JSON, SCIM_JSON } from '@beatbox/contracts';
import {
  Bus,
  busSettings,
  Files,
  nestLogger,
  PlatformModule,
  Port,
  readSettings,
  type Running,
  SetupError,
} from '@beatbox/platform';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { z } from 'zod';
import { ChecksModule } from './checks/checks.module';
import { serveConsole } from './console/console';
import { serveDocsAssets } from './docs/docs.controller';
import { DocsModule } from './docs/docs.module';
import { EventsModule } from './events/events.module';
import { ExportsModule } from './exports/exports.module';
import { prepareToDrain } from './health/drain';
import { HealthModule } from './health/health.module';
import { LoginsModule } from './logins/logins.module';
import { PIECE_TYPE } from './resumable/headers';
import { ResumableModule } from './resumable/resumable.module';
import { MAX_BODY_BYTES, parseJson } from './routing/input';
import { ProblemFilter, sendFailure } from './routing/problems';
import { Router } from './routing/router';
import { RoutingModule } from './routing/routing.module';

@Module({
  imports: [
    RoutingModule,
    ChecksModule,
    ResumableModule,
    EventsModule,
    ExportsModule,
    LoginsModule,
    DocsModule,
    HealthModule,
  ],
})
class GatewayModule {}

const List = z.string().transform((list) => list.split(',').map((item) => item.trim()));

export async function startGateway(): Promise<Running> {
  const settings = readSettings({
    ...busSettings,
    BEATBOX_HOST: z.string().default('127.0.0.1'),
    BEATBOX_PORT: Port.default(3000),
    BEATBOX_TRUSTED_PROXIES: List.optional(),
    BEATBOX_CORS_ORIGINS: List.optional(),
  });
  const files = Files.fromEnvironment();
  const bus = await Bus.connect('gateway', settings);
  const adapter = new FastifyAdapter({
    bodyLimit: MAX_BODY_BYTES,
    // A connection that is silent for this long is dropped. An upload may take any time while it makes progress.
    connectionTimeout: 15 * 60_000,
    trustProxy: settings.BEATBOX_TRUSTED_PROXIES ?? false,
    routerOptions: { maxParamLength: 2000 },
    frameworkErrors: sendFailure,
    return503OnClosing: false,
  });
  const app = await NestFactory.create<NestFastifyApplication>(
    { module: GatewayModule, imports: [PlatformModule.forRoot({ bus, files })] },
    adapter,
    {
      logger: nestLogger,
      abortOnError: false,
      bodyParser: false,
    },
  );
  app.useGlobalFilters(new ProblemFilter());
  if (settings.BEATBOX_CORS_ORIGINS)
    app.enableCors({ origin: settings.BEATBOX_CORS_ORIGINS, methods: '*', exposedHeaders: '*' });

  const server = adapter.getInstance();
  const drain = prepareToDrain(server);
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(
    ['application/json', FHIR_JSON, SCIM_JSON],
    { parseAs: 'buffer' },
    async (_: unknown, body: Buffer) => parseJson(body),
  );
  // Left unread, to be streamed once the caller is known.
  server.addContentTypeParser(PIECE_TYPE, (_request, _body, done) => done(null));
  await server.register(multipart);
  await server.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        imgSrc: ["'self'", 'data:'],
        objectSrc: ["'none'"],
        baseUri: ["'none'"],
        frameAncestors: ["'none'"],
      },
    },
  });
  await serveDocsAssets(server);
  await serveConsole(server);
  app.get(Router).mount(server);

  await app.listen(settings.BEATBOX_PORT, settings.BEATBOX_HOST).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall === 'listen'
      ? new SetupError(`Could not listen on port ${settings.BEATBOX_PORT} (${error.code}).`)
      : error;
  });
  return {
    isReady: () => Promise.resolve(bus.connected),
    broken: bus.broken,
    async stop(signal) {
      await drain(signal === 'SIGTERM');
      await app.close();
      await bus.close();
    },
  };
}
