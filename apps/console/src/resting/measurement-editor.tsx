import { Button, Group, NativeSelect, NumberInput, SimpleGrid } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { changed, Form } from '../ui/form';
import { keysOf } from '../ui/format';
import { Aside } from '../ui/layout';
import { sendEdits } from './edits';
import { IntervalMarks } from './interval-marks';
import { qrsOnsetOf } from './marks';
import { type EcgProps, MEASUREMENTS } from './measurements';
import type { Waveform } from './paper';
import { ECG_RANGES } from './vocabulary.generated';

const ALL = 'All leads';

/** A cart's PDF has no waveform, and so only the fields. */
export function MeasurementEditor({
  report,
  findings,
  waveform,
  close,
}: EcgProps & { waveform?: Waveform; close: () => void }): ReactNode {
  const [first] = useState(() => {
    const { heartRate = null, prMs = null, qrsMs = null, qtMs = null, axisDegrees = null } = findings.measured ?? {};
    return {
      heartRate,
      prMs,
      qrsMs,
      qtMs,
      axisDegrees,
      onsetMs: waveform ? Math.round(qrsOnsetOf(findings, waveform) * 1000) : 0,
    };
  });
  const [values, setValues] = useState(first);
  const [lead, setLead] = useState(ALL);
  const { onsetMs, ...edited } = changed(first, values);
  const leads = waveform?.leads.map(({ name }) => name) ?? [];

  async function submit(): Promise<void> {
    await sendEdits(report, {
      op: 'set-measurements',
      ...edited,
      qrsOnsetSeconds: onsetMs === undefined ? undefined : onsetMs / 1000,
    });
    close();
  }

  return (
    <Form
      submit={submit}
      label="Save"
      done="Measurements saved"
      disabled={onsetMs === undefined && Object.keys(edited).length === 0}
      secondary={
        <Button variant="default" onClick={close}>
          Cancel
        </Button>
      }
    >
      {waveform && (
        <>
          <Group justify="space-between" wrap="nowrap">
            <Aside>Drag a mark, or move it with ← and →. A small square is 10 ms by 0.05 mV.</Aside>
            <NativeSelect
              size="xs"
              aria-label="Lead"
              data={[ALL, ...leads]}
              value={lead}
              onChange={({ target }) => setLead(target.value)}
            />
          </Group>
          <IntervalMarks
            waveform={waveform}
            leads={lead === ALL ? leads : [lead]}
            marks={values}
            onChange={(marks) => setValues({ ...values, ...marks })}
          />
        </>
      )}
      <SimpleGrid cols={{ base: 3, sm: 5 }} spacing="xs">
        {keysOf(ECG_RANGES).map((name) => {
          const [, label, unit] = MEASUREMENTS.find(([one]) => one === name) ?? [];
          return (
            <NumberInput
              key={name}
              label={`${label}, ${unit}`}
              hideControls
              allowDecimal={false}
              allowNegative={ECG_RANGES[name][0] < 0}
              value={values[name] ?? ''}
              onChange={(value) =>
                setValues((now) => ({ ...now, [name]: value === '' || value === '-' ? null : Number(value) }))
              }
            />
          );
        })}
      </SimpleGrid>
      <Aside>
        Empty a value that cannot be measured. The QTcs, and the statements that nobody has accepted, follow.
      </Aside>
    </Form>
  );
}
