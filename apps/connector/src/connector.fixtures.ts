import { type Clinic, eventually, TWELVE_LEADS, twelveLeadSamples, unique } from '@beatbox/testing';
import { Hl7Message } from '@medplum/core';
import { Hl7Client } from '@medplum/hl7';
import { type ChildProcess, execFile, spawn, spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const hasDcmtk = spawnSync('findscu', ['--version']).status === 0;
export const run = async (tool: string, ...args: string[]) => (await promisify(execFile)(tool, args)).stdout;

/** The way to the gateway. It can be cut, or can pass requests on and lose their answers. */
class Link {
  state: 'up' | 'down' = 'up';
  /** The answer to the next request that holds this text is lost. */
  loseAnswerTo?: string;
  private readonly sockets = new Set<Socket>();
  readonly server = createServer((near) => {
    if (this.state === 'down') return void near.destroy();
    const far = connect(Number(this.gateway.port), this.gateway.hostname);
    let isLost = false;
    near.on('data', (chunk) => {
      if (this.loseAnswerTo && chunk.includes(this.loseAnswerTo)) [isLost, this.loseAnswerTo] = [true, undefined];
    });
    near.pipe(far).on('data', (chunk) => (isLost ? near.destroy() : near.write(chunk)));
    for (const socket of [near, far])
      this.sockets.add(
        socket.on('error', () => undefined).on('close', () => [near, far].forEach((one) => one.destroy())),
      );
  });

  constructor(private readonly gateway: URL) {}

  cut(): void {
    this.state = 'down';
    for (const socket of this.sockets) socket.destroy();
  }
}

/** A clinic's network: `beatbox connect` with a Web Upload account, and other people's software to talk to it. */
export class Site {
  readonly folder = mkdtempSync(join(tmpdir(), 'beatbox-connector-'));
  readonly watched = join(this.folder, 'watched');
  readonly link: Link;
  output = '';
  ports = { hl7: 0, dicom: 0 };
  account!: { id: string; clientSecret: string };
  private child?: ChildProcess;

  constructor(private readonly clinic: Clinic) {
    this.link = new Link(new URL(clinic.stack.url));
    mkdirSync(this.watched);
  }

  async start(): Promise<void> {
    const { superuser, lab } = this.clinic;
    this.account ??= await superuser.post('/service-accounts', {
      name: 'Connector',
      unitId: lab.id,
      roles: [{ role: 'web-upload', unitId: lab.id }],
    });
    if (!this.link.server.listening) await once(this.link.server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(this.link.server.address() as AddressInfo).port}`;
    const options = `--url ${url} --lab ${lab.id} --hl7-port 0 --dicom-port 0 --authority GH --settle 1`.split(' ');
    const env = { BEATBOX_CLIENT_ID: this.account.id, BEATBOX_CLIENT_SECRET: this.account.clientSecret };
    const from = this.output.length;
    const child = spawn(
      process.execPath,
      ['dist/cli.js', 'connect', ...options, '--folder', this.watched, '--spool', join(this.folder, 'spool')],
      { env: { ...env, AWS_EC2_METADATA_DISABLED: 'true' } },
    );
    this.child = child;
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.output += text));
    const [, hl7, dicom] = await eventually(() => {
      const ready = /HL7 on \S+:(\d+).*DICOM on \S+:(\d+).*Ready/s.exec(this.output.slice(from));
      if (!ready) throw new Error(`The connector said: ${this.output}`);
      return ready;
    }, 100_000);
    this.ports = { hl7: Number(hl7), dicom: Number(dicom) };
  }

  async kill(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async remove(): Promise<void> {
    await this.kill();
    this.link.cut();
    this.link.server.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  drained(): Promise<void> {
    return eventually(() => {
      if (readdirSync(join(this.folder, 'spool', this.clinic.lab.id, 'queue')).length > 0) throw new Error(this.output);
    });
  }

  /** Sends with Medplum's client, and gives MSA-1. */
  async send(text: string): Promise<string> {
    const client = new Hl7Client({ host: '127.0.0.1', port: this.ports.hl7 });
    const answer = await client.sendAndWait(Hl7Message.parse(text));
    await client.close();
    return answer.getSegment('MSA')!.getComponent(1, 1);
  }

  dicom(tool: string, ...args: string[]): Promise<string> {
    return run(tool, '-aet', 'CART1', '-aec', 'BEATBOX', '127.0.0.1', String(this.ports.dicom), ...args);
  }

  /** What a cart takes from each entry of its worklist, as dcmtk's lines. */
  async worklist(...keys: string[]): Promise<string[]> {
    const out = mkdtempSync(join(this.folder, 'found-'));
    const asked = [
      'PatientName',
      'PatientID',
      'PatientBirthDate',
      'AccessionNumber',
      '(0040,0100)[0].Modality=ECG',
      ...keys,
    ];
    await this.dicom('findscu', '-W', '-X', '-od', out, ...asked.flatMap((key) => ['-k', key]));
    const dumps = await Promise.all(readdirSync(out).map((name) => run('dcmdump', join(out, name))));
    return dumps.map((dump) => dump.match(/^\((0008|0010),.*\]/gm)!.join('\n'));
  }

  /** A new twelve-lead ECG, written by dcmtk, for an entry of the worklist. */
  async record(entry: string): Promise<string> {
    const path = join(this.folder, unique('ecg'));
    const sequence = (tag: string, ...items: string[][]) => [
      `(${tag}) SQ`,
      ...items.flatMap((item) => ['(fffe,e000) na', ...item, '(fffe,e00d) na']),
      '(fffe,e0dd) na',
    ];
    const channels = TWELVE_LEADS.map((lead) => [
      ...sequence('003a,0208', [`(0008,0104) LO [Lead ${lead}]`]),
      '(003a,0210) DS [1]',
      ...sequence('003a,0211', ['(0008,0100) SH [uV]']),
    ]);
    const waveform = [
      '(003a,0004) CS [ORIGINAL]',
      '(003a,0005) US 12',
      '(003a,0010) UL 5000',
      '(003a,001a) DS [500]',
      ...sequence('003a,0200', ...channels),
      '(5400,1004) US 16',
      '(5400,1006) CS [SS]',
      `(5400,1010) OW =${path}.raw`,
    ];
    const head = [
      '(0008,0016) UI [1.2.840.10008.5.1.4.1.1.9.1.1]',
      `(0008,0018) UI [2.25.${randomInt(1, 2 ** 47)}]`,
      '(0008,002a) DT [20250320093000]',
      '(0008,0060) CS [ECG]',
    ];
    writeFileSync(`${path}.raw`, twelveLeadSamples());
    writeFileSync(`${path}.txt`, [...head, entry, ...sequence('5400,0100', waveform), ''].join('\n'));
    await run('dump2dcm', '+te', `${path}.txt`, `${path}.dcm`);
    return `${path}.dcm`;
  }
}
