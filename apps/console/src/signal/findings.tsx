import type { Schemas } from '@beatbox/client';
import { SimpleGrid, Stack, Text } from '@mantine/core';
import { Hourglass, Lock } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { Report } from '../report/report-query';
import { AbpFindings } from '../resting/abp-findings';
import { EcgFindings } from '../resting/ecg-findings';
import { SUPPLIED_CAVEAT } from '../resting/vocabulary.generated';
import { useSession } from '../session/session';
import { number } from '../ui/format';
import { Aside, Figure, Panel } from '../ui/layout';
import { Empty } from '../ui/states';
import { EcgViewer } from './ecg-viewer';
import { Timeline } from './timeline';

const ReadingRoom = lazy(() => import('../room/room'));

/** `signed` is the number of the earlier version that `report` is, if it is one. */
export default function Findings({ report, signed }: { report: Report; signed?: number }): ReactNode {
  const { findings, recording, type } = report;
  const calendar = useSession().calendar(report.labId);
  if (findings === undefined)
    return (
      <Panel>
        <Empty icon={Lock} title="You do not have permission to see the findings" />
      </Panel>
    );
  if (findings?.type === 'abp') return <AbpFindings report={report} findings={findings} calendar={calendar} />;

  const timeline = new Timeline(calendar, type === 'holter' ? (recording?.startedAt ?? report.hookUpAt) : null);
  if (findings?.type === 'holter' && recording)
    return <ReadingRoom key={report.id} id={report.id} {...{ report, findings, recording, timeline, signed }} />;
  return (
    <Stack gap="md">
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
        <EcgViewer key={recording.uploadedAt} id={report.id} recording={recording} timeline={timeline} />
      )}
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
      <Aside>{SUPPLIED_CAVEAT}</Aside>
    </Panel>
  );
}
