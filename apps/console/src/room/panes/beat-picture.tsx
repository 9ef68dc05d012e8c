import type { Schemas } from '@beatbox/client';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { memo, type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { useRoom, useTemplates } from '../context';

type Waveform = Pick<Schemas['BeatTrace'], 'leads'>;

/** The second around each of these beats, in the leads that the trace shows. */
export function useBeatTraces(seconds: number[], enabled = true): UseQueryResult<Schemas['BeatTrace'][]> {
  const { id, leads } = useRoom();
  return useQuery({
    queryKey: ['beat-traces', id, leads, seconds],
    queryFn: async () =>
      (await api.get('/procedures/{id}/beat-traces', { path: { id }, query: { seconds, leads } })).items,
    enabled: enabled && seconds.length > 0,
    staleTime: 'static',
  });
}

const [WIDTH, LEAD_HEIGHT] = [1000, 1000];

function centred(microvolts: (number | null)[]): (number | null)[] {
  const known = Float64Array.from(microvolts.filter((value) => value !== null)).sort();
  return microvolts.map((value) => (value === null ? null : value - known[known.length >> 1]));
}

function pathOf({ leads }: Waveform, microvoltsPerLead: number): string {
  return leads
    .flatMap(({ microvolts }, lead) =>
      centred(microvolts).map((value, index) => {
        if (value === null) return '';
        const [x, y] = [
          (WIDTH * index) / (microvolts.length - 1),
          LEAD_HEIGHT * (lead + 0.55 - value / microvoltsPerLead),
        ];
        return `${microvolts[index - 1] == null ? 'M' : 'L'}${x.toFixed(1)} ${Math.round(y)}`;
      }),
    )
    .join('');
}

/** A row that is this many times the usual peak has room for the taller ectopic beats. */
const HEADROOM = 2.2;

export function rowFor(usual: Waveform[] = []): number {
  const peaks = usual.map(({ leads }) =>
    Math.max(...leads.flatMap(({ microvolts }) => centred(microvolts).map((value) => Math.abs(value ?? 0)))),
  );
  return Math.max(600, HEADROOM * (peaks.sort((a, b) => a - b).at(peaks.length >> 1) ?? 1500));
}

/** How many microvolts a lead's row spans. Every picture has the same, at which the study's commonest beat fills its row. */
export function useRowScale(): number {
  const { data } = useBeatTraces(useTemplates().data?.at(0)?.examples ?? []);
  const [scale, setScale] = useState<{ leads: string; microvolts: number }>();
  const leads = useRoom().leads.join();
  if (data && scale?.leads !== leads) setScale({ leads, microvolts: rowFor(data) });
  return scale?.microvolts ?? rowFor();
}

interface Props {
  /** They are laid over each other. */
  traces: Waveform | Waveform[] | undefined;
  microvoltsPerLead: number;
  colour: string;
}

export const BeatPicture = memo(function BeatPicture({ traces = [], microvoltsPerLead, colour }: Props): ReactNode {
  const all = [traces].flat();
  return (
    <svg
      className="beat-picture"
      viewBox={`0 0 ${WIDTH} ${LEAD_HEIGHT * (all.at(0)?.leads.length ?? 1)}`}
      preserveAspectRatio="none"
      stroke={colour}
      strokeOpacity={all.length > 2 ? 0.45 : 1}
      aria-hidden
    >
      {all.map((trace, index) => (
        <path key={index} d={pathOf(trace, microvoltsPerLead)} />
      ))}
    </svg>
  );
});
