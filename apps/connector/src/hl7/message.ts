/** A fault in a message. Its words quote nothing of the patient, and its code is from HL7's table 0357. */
export class Hl7Error extends Error {
  constructor(
    readonly code: 100 | 101 | 102 | 103 | 203 | 207,
    text: string,
  ) {
    super(text);
  }
}

const CHARSETS: Record<string, string> = {
  ASCII: 'utf-8',
  'ISO IR6': 'utf-8',
  UNICODE: 'utf-8',
  'UNICODE UTF-8': 'utf-8',
  'GB 18030-2000': 'gb18030',
  'KS X 1001': 'euc-kr',
  'BIG-5': 'big5',
  'ISO IR87': 'iso-2022-jp',
};

type Decode = (bytes: Uint8Array) => string;

function decoderOf(name: string): Decode | undefined {
  try {
    const decoder = new TextDecoder(CHARSETS[name.toUpperCase()] ?? name.replace(/^8859\//, 'iso-8859-'), {
      fatal: true,
    });
    return (bytes) => decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

export const isCharset = (name: string): boolean => decoderOf(name) !== undefined;

/** Two quotation marks, which tell the receiver to erase what it holds. */
const ERASE = '""';

/** One repetition of a field. Parts are numbered from 1, as in the standard. */
export class Value {
  constructor(
    private readonly raw: string,
    private readonly message: Message,
  ) {}

  get isErased(): boolean {
    return this.raw === ERASE;
  }

  text(component = 1, subcomponent = 1): string {
    const [byComponent, , , bySubcomponent] = this.message.delimiters;
    const part = this.raw.split(byComponent)[component - 1]?.split(bySubcomponent)[subcomponent - 1] ?? '';
    return part === ERASE ? '' : this.message.unescape(part).trim();
  }
}

export class Segment {
  readonly name: string;
  private readonly fields: string[];

  constructor(
    readonly raw: string,
    private readonly message: Message,
  ) {
    const [name, ...fields] = raw.split(message.separator);
    this.name = name;
    // MSH-1 is the separator itself.
    this.fields = name === 'MSH' ? [name, message.separator, ...fields] : [name, ...fields];
  }

  rawField(number: number): string {
    return this.fields[number] ?? '';
  }

  all(number: number): Value[] {
    return this.rawField(number)
      .split(this.message.delimiters[1])
      .map((raw) => new Value(raw, this.message));
  }

  text(number: number, component?: number): string {
    return this.all(number)[0].text(component);
  }
}

export class Message {
  readonly separator: string;
  /** For components, repetitions, escapes and subcomponents. */
  readonly delimiters: string;
  readonly segments: Segment[];
  readonly header: Segment;
  private readonly decode?: Decode;

  /** `charset` is for a message that names none. */
  constructor(text: string, charset = 'ASCII') {
    const start = /^MSH([^\w\s])([^\w\s]{4})[^\w\s]?\1/.exec(text.trimStart());
    if (!start || new Set(start[1] + start[2]).size < 5)
      throw new Hl7Error(100, 'The message does not begin with an MSH segment');
    [, this.separator, this.delimiters] = start;
    // Some senders end a segment with a line feed, and others leave one in free text.
    this.segments = text
      .split(new RegExp(`\\r|\\n(?=[ \\t]*[A-Z][A-Z\\d]{2}(?:[\\${this.separator}\\r\\n]|$))`))
      .map((line) => line.trim())
      .filter(Boolean)
      .map((line) => new Segment(line, this));
    [this.header] = this.segments;
    // Where the field repeats, the first is ASCII and the last extends it.
    this.decode = decoderOf(this.header.rawField(18).split(this.delimiters[1]).at(-1)?.trim() || charset);
  }

  /** Byte for byte, which is enough to read the header and to quote it in an answer. */
  static undecoded(bytes: Buffer, charset?: string): Message {
    return new Message(bytes.toString('latin1').replace(/^\xEF\xBB\xBF/, ''), charset);
  }

  static read(bytes: Buffer, charset?: string): Message {
    return new Message(Message.undecoded(bytes, charset).decoded(bytes), charset);
  }

  unescape(text: string): string {
    const [component, repetition, escape, subcomponent] = this.delimiters;
    const meanings: Record<string, string> = {
      F: this.separator,
      S: component,
      R: repetition,
      E: escape,
      T: subcomponent,
      '.br': '\n',
    };
    return text.replace(
      new RegExp(`\\${escape}([FSRETHN]|X(?:[\\dA-Fa-f]{2})+|\\.[a-z]{2}[ +\\-\\d]*)\\${escape}`, 'g'),
      (_, code: string) =>
        // What is left is highlighting and layout.
        code.startsWith('X')
          ? this.decoded(Buffer.from(code.slice(1), 'hex'))
          : (meanings[code] ?? (code.startsWith('.') ? ' ' : '')),
    );
  }

  private decoded(bytes: Buffer): string {
    if (!this.decode) throw new Hl7Error(103, 'MSH-18 names a character set that is not known');
    try {
      return this.decode(bytes);
    } catch {
      throw new Hl7Error(
        102,
        'The text is not in the character set of MSH-18. Without MSH-18 it must be UTF-8, or as --charset says',
      );
    }
  }
}
