import { Button, Modal, SimpleGrid, Text } from '@mantine/core';
import { Ruler } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { allows } from '../procedures/vocabulary';
import { number } from '../ui/format';
import { Aside, Figure, Panel } from '../ui/layout';
import { Loaded } from '../ui/states';
import { UndoRedo } from './edits';
import { MeasurementEditor } from './measurement-editor';
import { type EcgProps, MEASUREMENTS } from './measurements';
import { useTracing } from './paper';
import { Statements } from './statements';
import { TwelveLead } from './twelve-lead';

export function EcgFindings({ report, findings }: EcgProps): ReactNode {
  const { measured, cart, corrected, derivedLeads, durationSeconds } = findings;
  const tracing = useTracing(report, findings);
  const [editing, setEditing] = useState(false);
  const editable = allows(report, 'edit-findings');
  const close = (): void => setEditing(false);
  return (
    <>
      <Panel
        title="Resting ECG"
        actions={
          editable && (
            <>
              <UndoRedo report={report} />
              <Button
                size="xs"
                variant="default"
                leftSection={<Ruler size={14} />}
                disabled={tracing.isLoading}
                onClick={() => setEditing(true)}
              >
                Correct measurements
              </Button>
            </>
          )
        }
      >
        {report.hasWaveform && (
          <Loaded query={tracing} lines={8}>
            {(waveform) => <TwelveLead waveform={waveform} />}
          </Loaded>
        )}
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
          <Text c="dimmed">
            The cart gave a PDF, which has no samples to measure. Its pages are in the report's PDF.
          </Text>
        )}
        {derivedLeads.length > 0 && <Aside>Computed from the other limb leads: {derivedLeads.join(', ')}</Aside>}
      </Panel>
      <Statements report={report} findings={findings} />
      {editing && editable && (
        <Modal opened onClose={close} title="Correct measurements" size="xl">
          <MeasurementEditor {...{ report, findings, close }} waveform={tracing.data} />
        </Modal>
      )}
    </>
  );
}
