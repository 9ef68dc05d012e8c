import type { ReactNode } from 'react';
import { Aside } from '../ui/layout';
import { Loaded } from '../ui/states';
import { qrsOnsetOf } from './marks';
import type { EcgProps } from './measurements';
import { INK, Label, Paper, THREE_BY_FOUR, Trace, useTracing, type Waveform } from './paper';

const EARLIER = '#1f6fd6';
const [BEFORE_SECONDS, SECONDS, MM_PER_SECOND] = [0.3, 0.9, 50];
const [COLUMN_MM, ROW_MM] = [50, 35];

/** A typical beat of each ECG, lead by lead, lined up at the start of the QRS. */
export function OverlaidBeats({ current, earlier }: Record<'current' | 'earlier', EcgProps>): ReactNode {
  const now = useTracing(current.report, current.findings);
  const before = useTracing(earlier.report, earlier.findings);

  function overlay(mine: Waveform, theirs: Waveform): ReactNode {
    const names = mine.leads.map(({ name }) => name);
    const isStandard = names.every((name) => THREE_BY_FOUR.flat().includes(name));
    const rows = isStandard
      ? THREE_BY_FOUR
      : [0, 4, 8].map((from) => names.slice(from, from + 4)).filter((row) => row.length > 0);
    const layers = [
      { waveform: theirs, levelAt: qrsOnsetOf(earlier.findings, theirs), colour: EARLIER },
      { waveform: mine, levelAt: qrsOnsetOf(current.findings, mine), colour: INK },
    ];
    return (
      <Paper role="img" aria-label="The two ECGs overlaid" width={4 * COLUMN_MM} height={rows.length * ROW_MM + 5}>
        {rows.flatMap((leads, row) =>
          leads.map((lead, column) => {
            const [x, y] = [column * COLUMN_MM + 2.5, row * ROW_MM + 20];
            return (
              <g key={lead}>
                {layers.map((layer) => (
                  <Trace
                    key={layer.colour}
                    {...layer}
                    lead={lead}
                    fromSeconds={layer.levelAt - BEFORE_SECONDS}
                    seconds={SECONDS}
                    mmPerSecond={MM_PER_SECOND}
                    at={[x, y]}
                  />
                ))}
                <Label at={[x, y - 8]}>{lead}</Label>
              </g>
            );
          }),
        )}
      </Paper>
    );
  }

  return (
    <>
      <Loaded query={now} lines={8}>
        {(mine) => (
          <Loaded query={before} lines={8}>
            {(theirs) => overlay(mine, theirs)}
          </Loaded>
        )}
      </Loaded>
      <Aside>
        A typical beat of this ECG in black, and of <b style={{ color: EARLIER }}>the earlier one in blue</b>. A small
        square is 20 ms by 0.1 mV.
      </Aside>
    </>
  );
}
