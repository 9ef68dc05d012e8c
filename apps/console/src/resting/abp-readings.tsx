import type { Schemas } from '@beatbox/client';
import { Button, Modal, ScrollArea, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { Moon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { perform } from '../api/queries';
import { allows } from '../procedures/vocabulary';
import type { Report } from '../report/report-query';
import { FieldRow, Form } from '../ui/form';
import { type Calendar, number } from '../ui/format';
import { Aside, Panel } from '../ui/layout';
import { Rows } from '../ui/rows';
import { sendEdits, UndoRedo } from './edits';

export interface AbpProps {
  report: Report;
  findings: Schemas['AbpFindings'];
  calendar: Calendar;
}

type Reading = AbpProps['findings']['readings'][number] & { repeat: number };

export const pressure = ({ systolic, diastolic }: { systolic: number | null; diastolic: number | null }): string =>
  `${number(systolic)}/${number(diastolic)}`;

export function AbpReadings({ report, findings, calendar }: AbpProps): ReactNode {
  const [open, setOpen] = useState<Reading | 'sleep'>();
  const close = (): void => setOpen(undefined);
  const editable = allows(report, 'edit-findings');
  const readings = findings.readings.map((reading, index, all) => ({
    ...reading,
    repeat: index - all.findIndex(({ at }) => at === reading.at),
  }));
  const name = (reading: Reading): string => `${pressure(reading)} at ${calendar.moment(reading.at)}`;

  function toggle(reading: Reading): ReactNode {
    const { at, repeat, excludedBecause } = reading;
    const verb = excludedBecause ? 'Include' : 'Exclude';
    const include = (): void =>
      void perform(() => sendEdits(report, { op: 'include-reading', at, repeat }), 'Reading included');
    return (
      <Button
        size="compact-xs"
        variant="subtle"
        aria-label={`${verb} ${name(reading)}`}
        onClick={excludedBecause ? include : () => setOpen(reading)}
      >
        {verb}
      </Button>
    );
  }

  return (
    <Panel
      title="Readings"
      flush
      actions={
        editable && (
          <>
            <UndoRedo report={report} />
            <Button size="xs" variant="default" leftSection={<Moon size={14} />} onClick={() => setOpen('sleep')}>
              Set sleep times
            </Button>
          </>
        )
      }
    >
      <ScrollArea.Autosize mah={320} viewportProps={{ tabIndex: 0 }}>
        <Rows
          rows={readings}
          empty={null}
          columns={[
            { title: 'Time', tight: true, cell: ({ at }) => calendar.moment(at) },
            { title: 'Period', cell: ({ night }) => (night ? 'Night' : 'Day') },
            {
              title: 'Pressure, mmHg',
              align: 'right',
              cell: (reading) =>
                reading.systolic === null ? (
                  'Failed'
                ) : reading.excludedBecause ? (
                  <s>{pressure(reading)}</s>
                ) : (
                  pressure(reading)
                ),
            },
            { title: 'Heart rate', align: 'right', cell: ({ heartRate }) => number(heartRate) },
            readings.some((reading) => reading.excludedBecause) && {
              title: 'Excluded because',
              cell: ({ excludedBecause }) => <span className="typed">{excludedBecause}</span>,
            },
            editable && {
              title: 'Actions',
              heading: null,
              align: 'right',
              cell: (reading) => reading.systolic !== null && toggle(reading),
            },
          ]}
        />
      </ScrollArea.Autosize>
      {open && editable && (
        <Modal opened onClose={close} title={open === 'sleep' ? 'Set sleep times' : 'Exclude a reading'}>
          {open === 'sleep' ? (
            <SleepForm {...{ report, findings, close }} />
          ) : (
            <ExclusionForm {...{ report, close }} reading={open} name={name(open)} />
          )}
        </Modal>
      )}
    </Panel>
  );
}

interface FormProps {
  report: Report;
  close: () => void;
}

function ExclusionForm({
  report,
  close,
  reading: { at, repeat },
  name,
}: FormProps & { reading: Reading; name: string }): ReactNode {
  const form = useForm({ initialValues: { reason: '' } });
  return (
    <Form
      submit={() => sendEdits(report, { op: 'exclude-reading', at, repeat, ...form.values }).then(close)}
      label="Exclude"
      done="Reading excluded"
    >
      <Text>{name}</Text>
      <TextInput label="Reason" required data-autofocus maxLength={200} {...form.getInputProps('reason')} />
      <Aside>It stays on the report with this reason, and counts as a failed attempt.</Aside>
    </Form>
  );
}

function SleepForm({ report, close, findings }: FormProps & Pick<AbpProps, 'findings'>): ReactNode {
  const form = useForm({ initialValues: findings.sleepTimes ?? { sleep: '22:00', wake: '06:00' } });
  return (
    <Form
      submit={() => sendEdits(report, { op: 'set-sleep-times', ...form.values }).then(close)}
      label="Save"
      done="Sleep times saved"
    >
      <FieldRow>
        <TextInput type="time" label="Went to sleep" required data-autofocus {...form.getInputProps('sleep')} />
        <TextInput type="time" label="Woke" required {...form.getInputProps('wake')} />
      </FieldRow>
      {findings.nightFrom === 'awake-flag' && <Aside>These times take the place of the recorder's awake flag.</Aside>}
    </Form>
  );
}
