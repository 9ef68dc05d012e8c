import { hasSharedData, sharedData } from '@beatbox/unit-testing';
import { describe, expect, it, jest } from '@jest/globals';
import { Hl7Message } from '@medplum/core';
import { readdirSync, readFileSync } from 'node:fs';
import { Setback } from '../log';
import { patientEventsIn } from './events';
import { Message } from './message';
import { message, order, pid } from './messages.fixtures';
import { StatedOrder } from './order';
import { Reception } from './reception';

jest.spyOn(console, 'log').mockImplementation(() => undefined);

async function receive(sent: string | Buffer, settings: object = { authority: 'GH' }, fault?: Error) {
  const kept: { digest?: string; message: Message }[] = [];
  const lab = { known: { codes: [{ code: '11524-6', type: 'ecg' as const }], senders: [] }, heardFrom() {} };
  const add = async ({ digest }, [{ bytes }]) =>
    fault ? Promise.reject(fault) : void kept.push({ digest, message: new Message(bytes.toString()) });
  const ack = Hl7Message.parse(
    (await new Reception(settings, lab, { add } as never).answer(Buffer.from(sent))).toString('latin1'),
  );
  return {
    code: ack.getSegment('MSA')!.getComponent(1, 1),
    error: ack.getSegment('ERR')?.toString(),
    ack,
    kept: kept.at(0),
  };
}

const nameIn = async (sent: string | Buffer, settings?: object) =>
  patientEventsIn((await receive(sent, settings)).kept!.message, 'GH')[0].identity.lastName;
const inCharset = (charset: string, name: string) =>
  Buffer.from(message('ADT^A04', pid('1', name)).replace('UNICODE UTF-8', charset), 'latin1');

describe('a message', () => {
  it.each([
    ['8859/1', 'M\xfcller', 'Müller'],
    ['8859/2', 'Wa\xb3\xeasa', 'Wałęsa'],
    ['8859/1', 'M\\XFC\\ller', 'Müller'],
    ['UNICODE UTF-8', 'M\\XC3BC\\ller', 'Müller'],
    // Its second byte is a backslash.
    ['BIG-5', '\xb3\x5c', '許'],
    ['', 'A\\F\\B\\S\\C\\T\\D\\R\\E\\E\\F\\H\\G\\N\\', 'A|B^C&D~E\\FG'],
  ])('is read in the character set "%s", with its escapes', async (charset, sent, name) => {
    expect(await nameIn(inCharset(charset, sent))).toBe(name);
  });

  it('is refused rather than misread, unless its character set was stated', async () => {
    expect(await receive(inCharset('', 'M\xfcller'))).toMatchObject({
      code: 'AE',
      error: expect.stringContaining('MSH-18'),
      kept: undefined,
    });
    expect(await nameIn(inCharset('', 'M\xfcller'), { authority: 'GH', charset: '8859/1' })).toBe('Müller');
  });

  it('may choose its own delimiters', async () => {
    expect(await nameIn(message('ADT^A04', pid('1', 'A\\F\\B')).replaceAll('|', '#').replaceAll('^', '$'))).toBe('A#B');
  });

  it.each([
    ['Hello', {}, 'AR', 'MSH'],
    [message('ADT^A04', pid('1')), {}, 'AE', '--authority'],
    [message('ADT^A04', 'PID|1||123456789^^^SSA^SS'), {}, 'AE', 'record number'],
    [message('ADT^A04', pid('1', 'A^B', '17/05/1960')), undefined, 'AE', 'PID-7'],
    [message('ADT^A40', pid('1')), undefined, 'AE', 'MRG'],
    [message('ADT^A04', pid('1')).replace('2.5.1', '2.1'), undefined, 'AR', 'MSH-12'],
    [order('NW', '', pid('1')), undefined, 'AE', 'placer number'],
    [order('NW', '1', pid('1')), { authority: 'ELSEWHERE' }, 'AE', 'ELSEWHERE'],
    [`${order('NW', '1', pid('1'))}\r${order('NW', '2', pid('2'))}`, undefined, 'AE', 'several messages'],
    [`${message('SIU^S12', pid('1'))}\r${order('NW', '2', pid('2'))}`, undefined, 'AE', 'several messages'],
    [
      `${order('NW', '1', pid('1'))}\r${pid('2')}\rORC|NW|2\rOBR|1|2||11524-6`,
      undefined,
      'AE',
      'more than one patient',
    ],
  ])('is refused with its cause, and not kept (%#)', async (sent, settings, code, cause) => {
    expect(await receive(sent, settings)).toMatchObject({
      code,
      error: expect.stringContaining(cause),
      kept: undefined,
    });
  });

  it('is answered and ignored if it is not for us', async () => {
    for (const sent of [
      message('SIU^S12', pid('1')),
      message('ADT^A03', pid('1')),
      message('ADT^A08', 'PID|1||9^^^OTHER^MR'),
    ])
      expect(await receive(sent)).toMatchObject({ code: 'AA', kept: undefined });
  });

  it('is not acknowledged unless it was stored', async () => {
    expect(await receive(order('NW', '1', pid('1')), undefined, new Setback('The spool is full'))).toMatchObject({
      code: 'AR',
      error: expect.stringContaining('spool is full'),
    });
  });

  it('is the same when resent at another time, and another when only its control id is the same', async () => {
    const sent = order('NW', '1', pid('1'));
    const [first, resent, other] = await Promise.all(
      [sent, sent.replace('0930', '0945'), sent.replace('Marsh', 'Stone')].map((one) => receive(one)),
    );
    expect(resent.kept!.digest).toBe(first.kept!.digest);
    expect(other.kept!.digest).not.toBe(first.kept!.digest);
  });

  it.each(['\r', '\n', '\r\n'])('keeps a line feed in free text, where segments end with %j', async (end) => {
    const sent = `${order('NW', '1', pid('1'))}${'|'.repeat(9)}Faints.\nECG, please${'|'.repeat(5)}A7\r`;
    const [stated] = StatedOrder.allIn((await receive(sent.replaceAll('\r', end))).kept!.message);
    expect([stated.details('utc').reason, stated.accessionNumber]).toEqual(['Faints.\nECG, please', 'A7']);
  });

  it('may list several tests under one ORC, but an earlier result is no order', () => {
    const testsIn = (type: string) =>
      StatedOrder.allIn(new Message(message(type, 'ORC|NW|1', 'OBR|1|||CT', 'OBR|2|||ECG'))).map(
        ({ codes }) => codes[0].code,
      );
    expect([testsIn('ORM^O01'), testsIn('OMG^O19')]).toEqual([['CT', 'ECG'], ['CT']]);
  });

  it("gives an order's time in the lab's zone, unless it has an offset", () => {
    const startOf = (time: string) =>
      StatedOrder.allIn(new Message(message('OMG^O19', 'ORC|NW|1', `TQ1|1||||||${time}||S`)))[0].details(
        'Australia/Perth',
      );
    expect(startOf('202603200930')).toMatchObject({ scheduledAt: '2026-03-20T01:30:00.000Z', urgent: true });
    expect(startOf('20260320093000.5-0500').scheduledAt).toBe('2026-03-20T14:30:00.000Z');
  });
});

(hasSharedData ? it : it.skip)('each public sample is accepted under its own control id', async () => {
  const numbers: Record<string, string> = {};
  for (const name of readdirSync(sharedData('hl7')).filter((one) => one.endsWith('.hl7'))) {
    const bytes = readFileSync(sharedData(`hl7/${name}`));
    const { code, ack, kept } = await receive(bytes, {});
    expect([name, code, ack.getSegment('MSA')!.getComponent(2, 1)]).toEqual([
      name,
      'AA',
      bytes.toString().split('|')[9],
    ]);
    if (name.startsWith('ADT'))
      numbers[name] = patientEventsIn(kept!.message)
        .map(({ identity, formerMrn }) => [identity.mrn, identity.lastName, formerMrn].join())
        .join();
  }
  expect(numbers).toMatchObject({
    'ADT-A04-02.hl7': 'PATID1234,EVERYMAN,',
    'ADT-A40-01.hl7': '12345,Test,56789',
    'ADT-A47-01.hl7': 'MR101,EVERYMAN,MR102',
    'ADT01-23.hl7': '10006579,DUCK,',
  });
});
