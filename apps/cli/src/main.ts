import { ProcedureType } from '@beatbox/contracts';
import { Problem, SetupError } from '@beatbox/platform';
import { Argument, Command, Option } from 'commander';
import { pathToFileURL } from 'node:url';
import { auditVerify } from './commands/audit-verify';
import { backup, restore } from './commands/backup';
import { credentials } from './commands/credentials';
import { listDeadLetters, replayDeadLetters } from './commands/dead-letters';
import { rotateKeys } from './commands/keys';
import { migrate } from './commands/migrate';
import { PROJECTIONS, rebuild } from './commands/rebuild';
import { service } from './commands/service';
import { addSubscriber, listSubscribers, removeSubscriber } from './commands/subscriber';
import { superuser } from './commands/superuser';
import { up } from './commands/up';
import { entryPointOf, PROCESSES } from './installation';
import { useSettingsFile } from './settings-file';

const beatbox = new Command('beatbox').description('Runs and administers BeatBox.').showHelpAfterError();

beatbox
  .option('--settings <file>', "take variables from a file of NAME=value lines, such as a cluster's admin.env")
  .hook('preAction', async () => {
    const { settings } = beatbox.opts<{ settings?: string }>();
    if (settings) await useSettingsFile(settings);
  });

beatbox
  .command('up')
  .description('run the whole stack on this machine, with embedded Postgres and NATS')
  .option('--scale <counts>', 'replicas of each process, such as procedures=3,analysis=0')
  .action(up);

beatbox
  .command('demo')
  .description('seed a fictional clinic, and take one recording from enrolment to a signed PDF')
  .argument('[files...]', "a recording's files; without them, a synthetic one is generated")
  .addOption(new Option('--type <type>', 'the kind of recording').choices(ProcedureType.options).default('holter'))
  .option('--out <file>', 'where to leave the PDF', 'demo-report.pdf')
  .action(async (files, options) => (await import('./demo/demo')).demo(files, options));

beatbox
  .command('connect')
  .description("join a clinic's HL7 feed, DICOM carts and download folder to BeatBox")
  // The connector reads its own options.
  .helpOption(false)
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async () => void (await import(pathToFileURL(entryPointOf('connector')).href)));

beatbox
  .command('migrate')
  .description('create roles, schemas and streams, and apply pending migrations')
  .action(migrate);

beatbox
  .command('superuser')
  .description('create a Superuser or set their password, from BEATBOX_ADMIN_PASSWORD or else generated')
  .argument('<email>')
  .option('--reset-totp', 'also remove their authenticator')
  .action(superuser);

beatbox
  .command('service')
  .description('run one process; with no NATS_URL it joins the stack that is running on this machine')
  .addArgument(new Argument('<name>').choices(PROCESSES))
  .action(service);

beatbox
  .command('audit')
  .description('look after the audit trail')
  .command('verify')
  .description('check that no entry was edited or removed, and exit with 1 if one was')
  .option('--after <position>', 'trust the trail up to this entry, such as after a known restore')
  .action(auditVerify);

const subscriber = beatbox.command('subscriber').description('let other systems read procedure events from NATS');
subscriber
  .command('add')
  .description("create a durable consumer of a unit's events, and a NATS user that can read it alone")
  .argument('<name>')
  .requiredOption('--unit <id>', 'the unit whose events it gets, with those of all below it')
  .option('--merges', 'give it the merges of patients, in place of the events of procedures')
  .action(addSubscriber);
subscriber.command('list').description('show each subscriber, and how far behind it is').action(listSubscribers);
subscriber
  .command('remove')
  .description("delete a subscriber's user and its place in the stream")
  .argument('<name>')
  .action(removeSubscriber);

beatbox
  .command('keys')
  .description('look after the keys that sign access tokens')
  .command('rotate')
  .description('sign with a new key from now on')
  .option('--revoke', 'also withdraw the earlier keys, because one may have leaked')
  .action(rotateKeys);

beatbox
  .command('credentials')
  .description("write each process's secrets, and the NATS account, for a cluster")
  .argument('<folder>')
  .action(credentials);

beatbox.command('backup').description('write a stopped local stack to one file').argument('<file>').action(backup);
beatbox.command('restore').description('unpack a backup into an empty data folder').argument('<file>').action(restore);

const deadLetters = beatbox.command('dead-letters').description('look after events that a service could not handle');
deadLetters
  .command('list')
  .description('show the number, time, consumer, subject, trace id and error of each')
  .option('--consumer <name>', 'only those of one consumer')
  .action(listDeadLetters);
deadLetters
  .command('replay')
  .description('give each again to the consumer that failed, and to no other')
  .argument('[numbers...]')
  .option('--consumer <name>', 'all those of one consumer')
  .option('--all', 'every one')
  .action(replayDeadLetters);

beatbox
  .command('rebuild')
  .description('rebuild a projection from its source, while the services run')
  .addArgument(new Argument('<projection>').choices([...Object.keys(PROJECTIONS), 'all']))
  .action(rebuild);

await beatbox.parseAsync().catch((error: unknown) => {
  if (!(error instanceof SetupError || error instanceof Problem)) throw error;
  console.error(`beatbox: ${error.message}`);
  process.exit(1);
});
