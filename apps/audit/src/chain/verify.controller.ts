import { type Answer, type Input, verifyAudit } from '@beatbox/contracts';
import { Call, Handle, invalid } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { Chain } from './chain';
import { ENTRIES, HEX_HASH, LINKS } from './entry.entity';
import { type Link, linkAfter, START } from './row';

const STRETCH = 2000;

@Controller()
export class VerifyController {
  constructor(private readonly chain: Chain) {}

  @Handle(verifyAudit)
  async verify({ after }: Input<typeof verifyAudit>, call: Call): Promise<Answer<typeof verifyAudit>> {
    // An anchor is written after its row, so one that is read first has its row in what is read next.
    const anchors = await this.chain.anchored();
    const unchecked = after.position > 0 ? ENTRIES.where('position', '>', after.position) : ENTRIES;
    const rows = await call.unscoped.rows(
      unchecked.selectAll().select(HEX_HASH.as('hex')).orderBy('position').limit(STRETCH),
    );

    const faults: string[] = [];
    let last = after.hash ? { ...after, hash: after.hash } : await linkAt(call, after.position);
    for (const row of rows) {
      const { position, hex: hash } = row;
      if (position > last.position + 1) faults.push(removed(last.position + 1, position - 1));
      else if (position <= last.position || linkAfter(this.chain.key, last, row).hash !== hash)
        faults.push(`Entry ${position} does not match its hash: it was edited or forged.`);
      if (anchors.some((anchor) => anchor.position === position && anchor.hash !== hash))
        faults.push(`Entry ${position} is not the one that was anchored.`);
      if (position > 0) last = { position, hash };
    }

    // A whole stretch of forged rows before the first position would otherwise be checked again and again.
    const done = rows.length < STRETCH || last.position === after.position;
    const latest = anchors.at(-1);
    if (done && latest && latest.position > last.position) faults.push(removed(last.position + 1, latest.position));
    if (done && !latest && last.position > 0)
      faults.push('The file store has no anchor, so a removed tail could not be found.');
    return { checked: rows.length, faults, last, done };
  }
}

async function linkAt(call: Call, position: number): Promise<Link> {
  if (position === 0) return START;
  const link = await call.unscoped.row(LINKS.where('position', '=', position));
  if (!link) throw invalid('after', 'No entry has this position');
  return link;
}

function removed(first: number, last: number): string {
  return first === last ? `Entry ${first} was removed.` : `Entries ${first} to ${last} were removed.`;
}
