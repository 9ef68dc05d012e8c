import { Stack } from '@mantine/core';
import { ClipboardList, Pencil, Plus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Redirect, useLocation, useParams } from 'wouter';
import { download, useGet, usePages } from '../api/queries';
import { offersFor } from '../procedures/actions';
import { Flags, StatusTag } from '../procedures/tags';
import { reportHref, TYPE_NAMES } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { openDialog } from '../ui/form';
import { listedName, words } from '../ui/format';
import { Facts, Page, Panel, Tag, TextLink } from '../ui/layout';
import { PagedRows } from '../ui/rows';
import { Empty, Loaded } from '../ui/states';
import { instantOf } from '../ui/zoned';
import { Duplicates } from './duplicates';
import { FindOtherRecord, JoinButton, joinFor, OtherRecords } from './joins';
import { EditPatient } from './patient-form';
import { PatientHistory } from './patient-history';
import { type Patient, patientValues } from './patient-values';

const joined = (separator: string, ...parts: unknown[]): string => parts.filter(Boolean).join(separator);

export default function PatientPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  return (
    <Loaded query={useGet('/patients/{id}', { path: { id } })} lines={8}>
      {(patient) =>
        patient.id === id ? <Shown patient={patient} /> : <Redirect replace href={`/patients/${patient.id}`} />
      }
    </Loaded>
  );
}

function Shown({ patient }: { patient: Patient }): ReactNode {
  const session = useSession();
  const { ability } = session;
  const [, navigate] = useLocation();
  const { id, labId, dateOfBirth, dateOfDeath, address, medicare, insurance } = patient;
  const calendar = session.calendar(labId);
  const procedures = usePages('/patients/{id}/procedures', { path: { id } });
  const values = useMemo(() => patientValues(patient), [patient]);
  const age = calendar.age(dateOfBirth, dateOfDeath ? instantOf(dateOfDeath, calendar.place.timeZone) : undefined);
  return (
    <Page
      name="Patient"
      title={listedName(patient)}
      back={['Patients', '/patients']}
      subtitle={
        <>
          {words(patient.sex)}, {age} · Born {calendar.born(patient)} · MRN {patient.mrn}{' '}
          {dateOfDeath && <Tag tone="red">Died {calendar.day(dateOfDeath)}</Tag>}
        </>
      }
      actions={
        <>
          {ability.can('view:audit', patient) && (
            <Command onClick={() => navigate(`/admin/audit?patient=${id}`)}>Who has seen this</Command>
          )}
          {ability.can('edit:patient', patient) && (
            <Command icon={Pencil} onClick={() => openDialog('Edit patient', <EditPatient patient={patient} />, 'xl')}>
              Edit
            </Command>
          )}
          <MoreMenu
            items={[
              ability.can('merge:patient', patient) && {
                label: 'Merge or link another record',
                run: () => openDialog('Merge or link another record', <FindOtherRecord patient={patient} />, 'lg'),
              },
              ability.can('export:patient', patient) && {
                label: 'Export everything',
                run: () => download('/patients/{id}/export', { path: { id } }),
              },
            ]}
          />
          {session.mayEnrolIn(session.lab(labId)) && (
            <Command primary icon={Plus} onClick={() => navigate(`/enrol?patient=${id}`)}>
              Enrol
            </Command>
          )}
        </>
      }
    >
      <Duplicates
        of={values}
        labId={labId}
        exceptId={id}
        action={(other) => (
          <>
            <Command size="compact-xs" onClick={() => navigate(`/patients/${other.id}`)}>
              Open
            </Command>
            <JoinButton join={joinFor(session, patient, other)} patient={patient} other={other} />
          </>
        )}
      />
      <div className="split">
        <Stack>
          <Panel title="Procedures" flush>
            <PagedRows
              pages={procedures}
              href={reportHref}
              empty={<Empty icon={ClipboardList} title="No procedures yet" />}
              columns={[
                { title: 'Type', cell: (row) => <TextLink href={reportHref(row)}>{TYPE_NAMES[row.type]}</TextLink> },
                { title: 'Enrolled', tight: true, cell: (row) => session.calendar(row.labId).moment(row.createdAt) },
                !!procedures.data?.some((row) => row.labId !== labId) && {
                  title: 'Lab',
                  cell: ({ labName }) => labName,
                },
                { title: 'Status', cell: ({ status }) => <StatusTag status={status} /> },
                { title: 'Flags', cell: (row) => <Flags of={row} /> },
                {
                  title: 'Actions',
                  heading: null,
                  width: 44,
                  cell: (row) => <MoreMenu of={TYPE_NAMES[row.type]} items={offersFor(row, 'patient')} />,
                },
              ]}
            />
          </Panel>
          <OtherRecords patient={patient} />
          <PatientHistory patient={patient} />
        </Stack>
        <Panel title="Details">
          <Facts
            of={{
              MRN: patient.mrn,
              'Earlier MRNs': patient.mergedRecords.map(({ mrn }) => mrn).join('\n'),
              Born: calendar.born(patient),
              Died: dateOfDeath && calendar.day(dateOfDeath),
              Sex: words(patient.sex),
              Lab: session.lab(labId)?.name,
              Height: patient.heightCm ? `${patient.heightCm} cm` : null,
              Weight: patient.weightKg ? `${patient.weightKg} kg` : null,
              Phone: patient.phone,
              Email: patient.email,
              Address:
                address &&
                joined(
                  '\n',
                  address.line1,
                  address.line2,
                  joined(' ', address.city, address.state, address.postcode),
                  address.country,
                ),
              Medicare: medicare?.noCard
                ? 'No card'
                : medicare &&
                  joined(
                    '\n',
                    joined(' / ', medicare.number, medicare.referenceNumber),
                    medicare.nameOnCard,
                    medicare.expiry && `Valid to ${calendar.month(medicare.expiry)}`,
                  ),
              Insurance:
                insurance &&
                joined(
                  '\n',
                  insurance.insurer,
                  `Member ${insurance.memberId}`,
                  insurance.group && `Group ${insurance.group}`,
                ),
              Registered: calendar.moment(patient.createdAt),
            }}
          />
        </Panel>
      </div>
    </Page>
  );
}
