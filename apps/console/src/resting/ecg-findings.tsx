import { SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { number } from '../ui/format';
import { Aside, Figure, Panel } from '../ui/layout';
import { Loaded } from '../ui/states';
import { type EcgProps, MEASUREMENTS } from './measurements';
import { useTracing } from './paper';
import { Statements } from './statements';
import { TwelveLead } from './twelve-lead';

export function EcgFindings({ report, findings }: EcgProps): ReactNode {
  return (
    <>
      <Measurements report={report} findings={findings} />
      <Statements report={report} findings={findings} />
    </>
  );
}

function Measurements({ report, findings }: EcgProps): ReactNode {
  const { measured, cart, corrected, derivedLeads, durationSeconds } = findings;
  return (
    <Panel title="Measurements">
      {(measured || cart) && (
        <SimpleGrid cols={{ base: 4, sm: 7 }} spacing="xs">
          {MEASUREMENTS.map(([name, label, unit]) => (
            <Figure
              key={name}
              label={corrected?.some((one) => one === name) ? `${label}, edited` : label}
              value={number(measured?.[name])}
              unit={unit}
              note={cart?.[name] !== undefined && `Cart: ${number(cart[name])}`}
            />
          ))}
        </SimpleGrid>
      )}
      {durationSeconds === null && (
        <Text c="dimmed">The cart gave a PDF, which has no samples to measure. Its pages are in the report's PDF.</Text>
      )}
      {report.hasWaveform && <Tracing report={report} findings={findings} />}
      {derivedLeads.length > 0 && <Aside>Computed from the other limb leads: {derivedLeads.join(', ')}</Aside>}
    </Panel>
  );
}

function Tracing({ report, findings }: EcgProps): ReactNode {
  return (
    <Loaded query={useTracing(report.id, findings.leads)} lines={8}>
      {(waveform) => <TwelveLead waveform={waveform} />}
    </Loaded>
  );
}
