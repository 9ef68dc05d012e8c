import { Text, Title } from '@mantine/core';
import { Printer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { reportHref } from '../procedures/vocabulary';
import { type Report, useReport } from '../report/report-query';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { listedName } from '../ui/format';
import { Facts, Page } from '../ui/layout';
import { Loaded } from '../ui/states';

const LINES = 14;

const SHEETS = {
  holter: {
    title: 'Heart monitor diary',
    advice: [
      'Go about your day as usual. Keep the recorder dry, and leave the stickers on.',
      'If you feel palpitations, dizziness or breathlessness, press the event button if there is one, and write it below.',
    ],
  },
  abp: {
    title: 'Blood pressure monitor diary',
    advice: [
      'When the cuff tightens, stop, stay quiet and let your arm hang loose. Keep the recorder dry.',
      'Write down your medicines, meals, exercise and anything that you feel.',
    ],
  },
};

export default function Diary(): ReactNode {
  const { id } = useParams<{ id: string }>();
  return (
    <Page
      name="Patient diary"
      back={['Procedure', reportHref({ id })]}
      actions={
        <Command primary icon={Printer} onClick={() => print()}>
          Print
        </Command>
      }
    >
      <Loaded query={useReport(id)}>{(report) => <Sheet report={report} />}</Loaded>
    </Page>
  );
}

function Sheet({ report }: { report: Report }): ReactNode {
  const calendar = useSession().calendar(report.labId);
  const { patient, device, hookUpAt, plannedDurationHours: hours } = report;
  const { title, advice } = SHEETS[report.type === 'abp' ? 'abp' : 'holter'];
  return (
    <article className="diary">
      <Title order={2} fz={22}>
        {title}
      </Title>
      <Facts
        of={{
          Patient: `${listedName(patient)} · Born ${calendar.born(patient)} · MRN ${patient.mrn}`,
          Recorder: device && `${device.model} ${device.serialNumber}`,
          Fitted: hookUpAt && calendar.moment(hookUpAt),
          'Wear until': hookUpAt && hours && <b>{calendar.moment(Date.parse(hookUpAt) + hours * 3_600_000)}</b>,
          'Return to': [report.labName, report.lab?.address, report.lab?.phone].filter(Boolean).join(' · '),
        }}
      />
      <div>
        {advice.map((line) => (
          <Text key={line}>{line}</Text>
        ))}
        <Text fw={600}>
          Nobody is watching the recording as it is made. If you have chest pain, faint or feel very unwell, call an
          ambulance.
        </Text>
      </div>
      <Blanks headings={['Night of', 'Went to sleep at', 'Woke at']} lines={2} />
      <Blanks headings={['Date', 'Time', 'What you were doing', 'What you felt', 'Medicine taken']} lines={LINES} />
    </article>
  );
}

function Blanks({ headings, lines }: { headings: string[]; lines: number }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Array.from({ length: lines }, (_, line) => (
          <tr key={line}>
            {headings.map((heading) => (
              <td key={heading} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
