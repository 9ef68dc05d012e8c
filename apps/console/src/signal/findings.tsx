import type { Schemas } from '@beatbox/client';
import { SimpleGrid, Stack, Text } from '@mantine/core';
import { Hourglass, Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Report } from '../report/report-query';
import { EcgFindings } from '../resting/ecg-findings';
import { useSession } from '../session/session';
import { number } from '../ui/format';
import { Aside, Figure, Panel } from '../ui/layout';
import { Empty } from '../ui/states';
import { AbpFindings } from './abp-findings';
import { EcgViewer } from './ecg-viewer';
import { HolterEvents, HolterHours, HolterSummary } from './holter-findings';
import { Timeline } from './timeline';

export default function Findings({ report }: { report: Report }): ReactNode {
  const { findings, recording, type } = report;
  const calendar = useSession().calendar(report.labId);
  const [focus, setFocus] = useState<{ seconds: number }>();
  if (findings === undefined)
    return (
      <Panel>
        <Empty icon={Lock} title="You do not have permission to see the findings" />
      </Panel>
    );
  if (findings?.type === 'abp') return <AbpFindings findings={findings} calendar={calendar} />;

  const timeline = new Timeline(calendar, type === 'holter' ? (recording?.startedAt ?? report.hookUpAt) : null);
  const holter = findings?.type === 'holter' && {
    findings,
    timeline,
    jump: (seconds: number) => setFocus({ seconds }),
  };
  return (
    <Stack gap="md">
      {holter && <HolterSummary {...holter} />}
      {findings?.type === 'ecg' && <EcgFindings report={report} findings={findings} />}
      {findings?.type === 'supplied' && <Supplied findings={findings} />}
      {!findings && (
        <Panel>
          <Empty
            icon={Hourglass}
            title={
              report.status === 'sent-for-analysis' ? 'The recording is being analysed' : 'There are no findings yet'
            }
          />
        </Panel>
      )}
      {report.hasWaveform && recording && (
        <EcgViewer
          key={recording.uploadedAt}
          id={report.id}
          recording={recording}
          hasBeats={!!holter}
          timeline={timeline}
          focus={focus}
        />
      )}
      {holter && <HolterEvents {...holter} />}
      {holter && <HolterHours {...holter} />}
    </Stack>
  );
}

function Supplied({
  findings: { summary, heartRate, beatCount },
}: {
  findings: Schemas['SuppliedFindings'];
}): ReactNode {
  return (
    <Panel title="Supplied analysis">
      <Text className="typed">{summary}</Text>
      <SimpleGrid cols={3}>
        {heartRate && (
          <Figure
            label="Mean rate"
            value={number(heartRate.mean)}
            unit="bpm"
            note={`${heartRate.min} to ${heartRate.max}`}
          />
        )}
        {beatCount !== undefined && <Figure label="Beats" value={number(beatCount)} />}
      </SimpleGrid>
      <Aside>The whole analysis is in the report's PDF.</Aside>
    </Panel>
  );
}
