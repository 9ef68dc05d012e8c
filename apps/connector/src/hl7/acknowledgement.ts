import { randomBytes } from 'node:crypto';
import { type Hl7Error, Message } from './message';

const UNREADABLE = new Message('MSH|^~\\&|||||||||P|2.5.1');

/** `message` is undecoded, so its fields go back in the bytes and the delimiters that they came in. */
export function acknowledgement(message: Message = UNREADABLE, outcome?: Hl7Error | string): Buffer {
  const { header, separator, delimiters } = message;
  const [component, , , subcomponent] = delimiters;
  const field = (number: number): string => header.rawField(number);
  const error = typeof outcome === 'object' ? outcome : undefined;
  const words = typeof outcome === 'object' ? outcome.message : (outcome ?? '');
  const text = words.replace(/./gsu, (one) =>
    /[ -~]/.test(one) && !(separator + delimiters).includes(one) ? one : ' ',
  );
  // In enhanced mode, a sender asks to be told that the message is stored.
  const isEnhanced = field(15) === 'AL';
  const failure = error && (error.code === 203 || error.code === 207 || message === UNREADABLE ? 'R' : 'E');
  const code = isEnhanced ? `C${error ? (error.code === 203 ? 'R' : 'E') : 'A'}` : `A${failure ?? 'A'}`;
  const now = `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}+0000`;
  const type = ['ACK', field(9).split(component)[1] ?? '', ...(field(12) > '2.3' ? ['ACK'] : [])].join(component);
  const coded = [error?.code, text, 'HL70357'];
  const segments = [
    [
      'MSH',
      field(2),
      field(5) || 'BEATBOX',
      field(6),
      field(3),
      field(4),
      now,
      '',
      type,
      randomBytes(10).toString('hex'),
      field(11) || 'P',
      field(12) || '2.5.1',
    ].concat(field(18) ? ['', '', '', '', '', field(18)] : []),
    ['MSA', code, field(10), ...(text ? [text.slice(0, 80)] : [])],
    // Before 2.5, ERR has only its first field.
    ...(error ? [['ERR', component.repeat(3) + coded.join(subcomponent), '', coded.join(component), 'E']] : []),
  ];
  return Buffer.from(segments.map((fields) => `${fields.join(separator)}\r`).join(''), 'latin1');
}
