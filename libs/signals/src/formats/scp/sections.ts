export const SECTION = {
  patient: 1,
  huffman: 2,
  leads: 3,
  beats: 4,
  referenceBeat: 5,
  rhythm: 6,
  measurements: 7,
  statements: 8,
  codedStatements: 11,
};

/** Each section's data, without its header. */
export type Sections = ReadonlyMap<number, Buffer>;
