/** Made from a random UUID, as the standard allows. */
const IMPLEMENTATION_UID = '2.25.76187280934996845925921951849146845794';

function element(number: number, representation: string, value: Buffer): Buffer {
  const isLong = representation === 'OB';
  const head = Buffer.alloc(isLong ? 12 : 8);
  head.writeUInt16LE(2, 0);
  head.writeUInt16LE(number, 2);
  head.write(representation, 4, 'latin1');
  head.writeUInt16LE(value.length, isLong ? 8 : 6);
  return Buffer.concat([head, value]);
}

function uid(number: number, given: string): Buffer {
  const text = given.slice(0, 64);
  return element(number, 'UI', Buffer.from(text.length % 2 ? `${text}\0` : text, 'latin1'));
}

/** A DICOM file around a data set, which stays byte for byte as the cart sent it. */
export function part10(dataSet: Buffer[], sopClass: string, sopInstance: string, transferSyntax: string): Buffer {
  const meta = Buffer.concat([
    element(1, 'OB', Buffer.of(0, 1)),
    uid(2, sopClass),
    uid(3, sopInstance),
    uid(0x10, transferSyntax),
    uid(0x12, IMPLEMENTATION_UID),
  ]);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(meta.length);
  return Buffer.concat([Buffer.alloc(128), Buffer.from('DICM'), element(0, 'UL', length), meta, ...dataSet]);
}
