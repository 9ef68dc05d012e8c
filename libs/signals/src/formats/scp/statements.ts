import { textField } from '../fields';
import { SECTION, type Sections } from './sections';

/** The report's status, date and time, and the number of statements. */
const HEADER = 9;
const FULL_TEXT = 2;

/** The interpretation in section 8 or, failing that, those statements of section 11 that are text and not codes. */
export function statementsOf(sections: Sections): string[] {
  const plain = entries(sections.get(SECTION.statements));
  const typed = entries(sections.get(SECTION.codedStatements)).filter(([type]) => type === FULL_TEXT);
  return (plain.length > 0 ? plain : typed.map((entry) => entry.subarray(1))).map((entry) =>
    textField(entry, 0, entry.length),
  );
}

/** Each has its number, its length and its body. */
function entries(section: Buffer = Buffer.alloc(0)): Buffer[] {
  const found: Buffer[] = [];
  for (let at = HEADER; at + 3 <= section.length && found.length < section[HEADER - 1];) {
    found.push(section.subarray(at + 3, (at += 3 + section.readUInt16LE(at + 1))));
  }
  return found;
}
