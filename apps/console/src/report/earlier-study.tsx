import type { Schemas } from '@beatbox/client';
import { NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { History } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useGet } from '../api/queries';
import { StatusTag } from '../procedures/tags';
import { reportHref, TYPE_NAMES } from '../procedures/vocabulary';
import { OverlaidBeats } from '../resting/overlaid-beats';
import { useSession } from '../session/session';
import { number, words } from '../ui/format';
import { Aside, Panel, TextLink } from '../ui/layout';
import { Rows } from '../ui/rows';
import { Empty, Loaded } from '../ui/states';
import { type Report, useReport } from './report-query';

const signed = (change: number | null): string => `${change && change > 0 ? '+' : ''}${number(change, 2)}`;

export default function EarlierStudy({ report }: { report: Report }): ReactNode {
  const [chosen, choose] = useState<string>();
  const calendar = useSession().calendar(report.labId);
  const comparison = useGet(
    '/procedures/{id}/comparison',
    { path: { id: report.id }, query: { earlierId: chosen } },
    { steady: true },
  );
  return (
    <Loaded query={comparison} lines={8}>
      {({ studies, earlierId, figures }) =>
        earlierId ? (
          <Stack gap="md">
            <Panel
              title="Change since"
              flush
              actions={
                <NativeSelect
                  size="xs"
                  aria-label="Earlier study"
                  data={studies.map(({ id, recordedAt, status }) => ({
                    value: id,
                    label: `${calendar.moment(recordedAt)} · ${words(status)}`,
                  }))}
                  value={chosen ?? earlierId}
                  onChange={({ target }) => choose(target.value)}
                />
              }
            >
              <Figures figures={figures} />
            </Panel>
            <Beside report={report} earlierId={earlierId} />
          </Stack>
        ) : (
          <Panel>
            <Empty icon={History} title={`This patient has no earlier ${TYPE_NAMES[report.type]} study`} />
          </Panel>
        )
      }
    </Loaded>
  );
}

function Figures({ figures }: { figures: Schemas['ComparedFigure'][] }): ReactNode {
  return (
    <Rows
      rows={figures}
      empty={
        <Text c="dimmed" p="md">
          Neither study has figures.
        </Text>
      }
      columns={[
        { title: 'Figure', cell: ({ label, unit }) => (unit ? `${label}, ${unit}` : label) },
        { title: 'Earlier', align: 'right', cell: ({ earlier }) => number(earlier, 2) },
        { title: 'This study', align: 'right', cell: ({ current }) => number(current, 2) },
        { title: 'Change', align: 'right', cell: ({ change }) => <b>{signed(change)}</b> },
      ]}
    />
  );
}

function Beside({ report, earlierId }: { report: Report; earlierId: string }): ReactNode {
  return (
    <Loaded query={useReport(earlierId)}>
      {(earlier) => {
        const [now, before] = [report.findings, earlier.findings];
        return (
          <>
            {now?.type === 'ecg' && before?.type === 'ecg' && (
              <Panel title="Both ECGs">
                {report.hasWaveform && earlier.hasWaveform && (
                  <OverlaidBeats current={{ report, findings: now }} earlier={{ report: earlier, findings: before }} />
                )}
                <SimpleGrid cols={2}>
                  {Object.entries({ Earlier: before, 'This study': now }).map(([name, { statements }]) => (
                    <div key={name}>
                      <Aside>{name}</Aside>
                      <Text className="typed">{statements?.map(({ text }) => text).join('\n') || 'No statements'}</Text>
                    </div>
                  ))}
                </SimpleGrid>
              </Panel>
            )}
            <Panel
              title="Earlier conclusion"
              actions={
                <>
                  <StatusTag status={earlier.status} />
                  <TextLink href={reportHref(earlier)}>Open that report</TextLink>
                </>
              }
            >
              <Text className="typed">{earlier.conclusion ?? 'None was written.'}</Text>
              {earlier.preliminary && <Aside>That report is not signed, so its figures are preliminary.</Aside>}
            </Panel>
          </>
        );
      }}
    </Loaded>
  );
}
