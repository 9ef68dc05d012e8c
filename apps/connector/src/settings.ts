import { Command, InvalidArgumentError } from 'commander';
import { hostname } from 'node:os';
import { isCharset } from './hl7/message';
import { SetupError } from './log';

export interface Settings {
  url: string;
  lab: string;
  name: string;
  hl7Port?: number;
  dicomPort?: number;
  folder?: string;
  host: string;
  allow?: string[];
  tlsCert?: string;
  tlsKey?: string;
  tlsCa?: string;
  authority?: string;
  charset?: string;
  aeTitle: string;
  allowAe?: string[];
  settle: number;
  spool: string;
  spoolMegabytes: number;
  credentials: { clientId: string; clientSecret: string };
}

const checked = (isGood: (text: string) => boolean, expected: string) => (text: string) => {
  if (!isGood(text)) throw new InvalidArgumentError(`Expected ${expected}.`);
  return text;
};
const between = (min: number, max: number) => (text: string) =>
  Number(
    checked(
      (given) => /^\d+$/.test(given) && +given >= min && +given <= max,
      `a whole number from ${min} to ${max}`,
    )(text),
  );
const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((one) => one.trim()),
];
const isWebAddress = (text: string): boolean => /^https?:$/.test(URL.parse(text)?.protocol ?? '');

export function readSettings(args: string[], environment: NodeJS.ProcessEnv): Settings {
  const options = new Command('beatbox connect')
    .description(
      "Joins a clinic's systems to BeatBox, as the service account in BEATBOX_CLIENT_ID and BEATBOX_CLIENT_SECRET.",
    )
    .requiredOption('--url <gateway>', "BeatBox's address", checked(isWebAddress, 'an http or https address'))
    .requiredOption(
      '--lab <id>',
      'the lab that it serves',
      checked((id) => /^[\da-f-]{36}$/i.test(id), "a lab's id"),
    )
    .option('--hl7-port <port>', 'take orders and patients over MLLP', between(0, 65_535))
    .option('--dicom-port <port>', 'offer echo, a worklist and storage', between(0, 65_535))
    .option('--folder <path>', 'send the recordings that appear here')
    .option('--host <address>', 'where to listen', '127.0.0.1')
    .option('--allow <addresses>', 'the senders that may connect, such as 10.1.2.3,10.4.0.0/16', list)
    .option('--tls-cert <file>', 'speak TLS on both ports')
    .option('--tls-key <file>', "that certificate's key")
    .option('--tls-ca <file>', 'admit only clients whose certificate it signed')
    .option('--authority <name>', "the assigning authority of this lab's record numbers")
    .option(
      '--charset <name>',
      'for messages with no MSH-18, such as 8859/1',
      checked(isCharset, 'a character set, as MSH-18 names it'),
    )
    .option(
      '--ae-title <title>',
      'its own AE title',
      checked((title) => /^[ -[\]-~]{1,16}$/.test(title), '1 to 16 ASCII characters'),
      'BEATBOX',
    )
    .option('--allow-ae <titles>', 'the calling AE titles that may connect', list)
    .option('--settle <seconds>', 'how long files must lie unchanged', between(1, 3600), 10)
    .option('--spool <path>', 'where to keep what is not yet passed on', '.beatbox-connector')
    .option('--spool-megabytes <size>', 'the most that it may hold', between(1, 10_000_000), 10_240)
    .option(
      '--name <name>',
      'what the console calls it',
      checked((name) => /^\P{Cc}{1,100}$/u.test(name.trim()), '1 to 100 characters'),
      hostname().slice(0, 100),
    )
    .parse(args, { from: 'user' })
    .opts<Omit<Settings, 'credentials'>>();

  const { BEATBOX_CLIENT_ID: clientId, BEATBOX_CLIENT_SECRET: clientSecret } = environment;
  const { hl7Port, dicomPort, folder, host, allow, tlsCert, tlsKey, tlsCa } = options;
  if (!clientId || !clientSecret)
    throw new SetupError("Set BEATBOX_CLIENT_ID and BEATBOX_CLIENT_SECRET to a service account's.");
  if ((hl7Port ?? dicomPort ?? folder) === undefined)
    throw new SetupError('Give --hl7-port, --dicom-port or --folder.');
  if (!allow && !/^(127(\.\d+){3}|::1|localhost)$/.test(host))
    throw new SetupError('To listen beyond loopback, name the senders with --allow.');
  if ((tlsCert ?? tlsKey ?? tlsCa) && !(tlsCert && tlsKey))
    throw new SetupError('TLS needs both --tls-cert and --tls-key.');
  return { ...options, lab: options.lab.toLowerCase(), credentials: { clientId, clientSecret } };
}
