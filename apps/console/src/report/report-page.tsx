import { Group, Tabs } from '@mantine/core';
import { Hourglass } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { useLocation, useParams } from 'wouter';
import { RecordingUpload } from '../enrolment/recording-upload';
import { offersFor } from '../procedures/actions';
import { Flags, StatusTag } from '../procedures/tags';
import { allows, ENROL, TYPE_NAMES } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { closeDialog, openDialog } from '../ui/form';
import { listedName, words } from '../ui/format';
import { Page, Panel, Tag } from '../ui/layout';
import { Empty, Loaded, Loading } from '../ui/states';
import { worklistHref } from '../worklist/filters';
import { Banners } from './banners';
import { ConclusionPanel } from './conclusion-panel';
import { Details } from './details';
import { AnalysisForm, Documents } from './documents';
import { History, Notes, Related } from './history';
import { MoveRecording } from './move-recording';
import { type Report, useReport } from './report-query';
import { AsSigned, VersionChoice } from './versions';

const Findings = lazy(() => import('../signal/findings'));
const EarlierStudy = lazy(() => import('./earlier-study'));
const PdfView = lazy(() => import('./pdf-view'));

/** These move the work on, and have buttons of their own. The rest are in the menu. */
const PROMINENT = [
  'acknowledge',
  'send-for-analysis',
  'complete-review',
  'request-review',
  'unreject',
  'print-diary',
  'download-report',
];
const LEADING = ['acknowledge', 'send-for-analysis', 'complete-review'];

export default function ReportPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  return (
    <Loaded query={useReport(id)} lines={10}>
      {(report) => <Shown report={report} />}
    </Loaded>
  );
}

function Shown({ report }: { report: Report }): ReactNode {
  const session = useSession();
  const { patient, type } = report;
  const calendar = session.calendar(report.labId);
  const age = calendar.age(patient.dateOfBirth, report.hookUpAt ?? report.createdAt);
  return (
    <Page
      name={`${TYPE_NAMES[type]} report`}
      title={listedName(patient)}
      back={['Worklist', worklistHref(session.me.id)]}
      subtitle={
        <Group gap="4px 10px">
          <span>
            {TYPE_NAMES[type]} · {words(patient.sex)}, {age} · Born {calendar.born(patient)} · MRN {patient.mrn}
          </span>
          <StatusTag status={report.status} />
          <Flags of={report} />
          {report.recording?.synthetic && <Tag>Synthetic recording</Tag>}
        </Group>
      }
      actions={<Actions report={report} />}
    >
      <Banners report={report} />
      <div className="split report">
        <Study report={report} />
        <div className="alongside">
          <ConclusionPanel report={report} />
          <Panel flush>
            <Tabs
              defaultValue="Details"
              keepMounted={false}
              styles={{ tab: { paddingInline: 4, height: 42 }, panel: { padding: 16 } }}
            >
              <Tabs.List grow>
                {Object.keys(SIDE).map((name) => (
                  <Tabs.Tab key={name} value={name}>
                    {name}
                  </Tabs.Tab>
                ))}
              </Tabs.List>
              {Object.entries(SIDE).map(([name, View]) => (
                <Tabs.Panel key={name} value={name}>
                  <View report={report} />
                </Tabs.Panel>
              ))}
            </Tabs>
          </Panel>
        </div>
      </div>
    </Page>
  );
}

const SIDE = { Details, Notes, Documents, Related, History };

function Actions({ report }: { report: Report }): ReactNode {
  const { ability } = useSession();
  const [, navigate] = useLocation();
  const { prominent = [], others = [] } = Object.groupBy(offersFor(report, 'report'), ({ action }) =>
    PROMINENT.includes(action) ? 'prominent' : 'others',
  );
  const repeat = new URLSearchParams({ patient: report.patientId, type: report.type, repeatOf: report.id });
  return (
    <>
      {prominent.map(({ action, label, run }) => (
        <Command key={action} primary={LEADING.includes(action)} onClick={run}>
          {label}
        </Command>
      ))}
      {report.status === 'repeat-requested' && ability.can(ENROL[report.type], report) && (
        <Command onClick={() => navigate(`/enrol?${repeat}`)}>Enrol the repeat</Command>
      )}
      <MoreMenu
        items={[
          allows(report, 'replace-recording') && {
            label: 'Replace recording',
            run: () =>
              openDialog('Replace recording', <RecordingUpload procedure={report} onDone={closeDialog} />, 'lg'),
          },
          allows(report, 'move-recording') && {
            label: 'Move recording to another patient',
            run: () => openDialog('Move recording to another patient', <MoveRecording from={report} />, 'lg'),
          },
          allows(report, 'analysis') && {
            label: 'Attach own analysis',
            run: () => openDialog('Attach own analysis', <AnalysisForm report={report} />),
          },
          ...others,
        ]}
      />
    </>
  );
}

function Study({ report }: { report: Report }): ReactNode {
  const [tab, setTab] = useState<string | null>('findings');
  const [signed, setSigned] = useState<number>();
  if (!report.recording)
    return (
      <Panel title="Recording">
        {allows(report, 'recording') ? (
          <RecordingUpload procedure={report} />
        ) : (
          <Empty icon={Hourglass} title="No recording has been uploaded" />
        )}
      </Panel>
    );
  const hasPdf = allows(report, 'download-report');
  return (
    <Tabs
      value={tab === 'pdf' && !hasPdf ? 'findings' : tab}
      onChange={setTab}
      keepMounted={false}
      variant="pills"
      styles={{ tab: { paddingBlock: 7 } }}
    >
      <Group justify="space-between" mb={8}>
        <Tabs.List>
          <Tabs.Tab value="findings">Findings</Tabs.Tab>
          {report.findings && <Tabs.Tab value="earlier">Earlier study</Tabs.Tab>}
          {hasPdf && <Tabs.Tab value="pdf">{report.preliminary ? 'Draft PDF' : 'Signed PDF'}</Tabs.Tab>}
        </Tabs.List>
        {tab === 'findings' && <VersionChoice report={report} signed={signed} onChange={setSigned} />}
      </Group>
      <Tabs.Panel value="findings" keepMounted>
        <Suspense fallback={<Loading />}>
          <AsSigned report={report} signed={signed}>
            {(shown, version) => <Findings report={shown} signed={version} />}
          </AsSigned>
        </Suspense>
      </Tabs.Panel>
      <Tabs.Panel value="earlier">
        <Suspense fallback={<Loading />}>
          <EarlierStudy key={report.id} report={report} />
        </Suspense>
      </Tabs.Panel>
      {hasPdf && (
        <Tabs.Panel value="pdf">
          <Suspense fallback={<Loading />}>
            <PdfView report={report} />
          </Suspense>
        </Tabs.Panel>
      )}
    </Tabs>
  );
}
