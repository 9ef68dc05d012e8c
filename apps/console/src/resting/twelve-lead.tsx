import type { ReactNode } from 'react';
import { Aside } from '../ui/layout';
import { INK, Label, PAGE_SECONDS, Paper, THREE_BY_FOUR, Trace, type Waveform } from './paper';

const MM_PER_SECOND = 25;
const PULSE_MM = 10;
const ROW_MM = 30;

/** As the PDF has it: three rows of four leads over a rhythm strip, or a row for each lead where there are few. */
export function TwelveLead({ waveform }: { waveform: Waveform }): ReactNode {
  const names = waveform.leads.map(({ name }) => name);
  const isTwelve = THREE_BY_FOUR.flat().filter((name) => names.includes(name)).length > 6;
  const rows = isTwelve ? [...THREE_BY_FOUR, [names.includes('II') ? 'II' : names[0]]] : names.map((name) => [name]);
  // Too short for four columns in turn, each column shows the same opening seconds.
  const inTurn = waveform.durationSeconds >= PAGE_SECONDS - 0.5;
  return (
    <>
      <Paper
        role="img"
        aria-label={isTwelve ? 'The leads in three rows of four' : 'The leads'}
        width={PULSE_MM + PAGE_SECONDS * MM_PER_SECOND}
        height={rows.length * ROW_MM + 5}
      >
        {rows.map((leads, row) => {
          const y = 20 + row * ROW_MM;
          const seconds = PAGE_SECONDS / leads.length;
          return (
            <g key={row}>
              <path d={`M1 ${y}h1.5v-10h5v10h1.5`} fill="none" stroke={INK} strokeWidth={0.3} />
              {leads.map((lead, column) => {
                const x = PULSE_MM + column * seconds * MM_PER_SECOND;
                return (
                  <g key={lead}>
                    {column > 0 && <path d={`M${x} ${y - 3}v6`} stroke="#0a4651" strokeWidth={0.4} />}
                    <Trace {...{ waveform, lead, seconds }} fromSeconds={inTurn ? column * seconds : 0} at={[x, y]} />
                    <Label at={[x + 1, y - 8]}>{names.includes(lead) ? lead : `${lead} not recorded`}</Label>
                  </g>
                );
              })}
            </g>
          );
        })}
      </Paper>
      <Aside>
        A small square is 40 ms by 0.1 mV.
        {isTwelve && (inTurn ? ' The columns follow in time.' : ' The columns are simultaneous.')}
      </Aside>
    </>
  );
}
