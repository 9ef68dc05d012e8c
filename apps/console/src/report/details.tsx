import { Anchor, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { download } from '../api/queries';
import { EditDetails } from '../enrolment/medical-fields';
import { allows, reportHref } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { openDialog } from '../ui/form';
import { duration, fileSize, listedName, yesOrNo } from '../ui/format';
import { Facts, TextLink } from '../ui/layout';
import type { Report } from './report-query';

export function Details({ report }: { report: Report }): ReactNode {
  const session = useSession();
  const calendar = session.calendar(report.labId);
  const { id, recording, device, patient } = report;
  const files = recording?.files.map(({ id: fileId, name, size }) => (
    <div key={fileId}>
      {allows(report, 'download-raw-data') ? (
        <Anchor
          component="button"
          ta="left"
          onClick={() => void download('/procedures/{id}/raw-data/{fileId}', { path: { id, fileId } })}
        >
          {name}
        </Anchor>
      ) : (
        name
      )}{' '}
      ({fileSize(size)})
    </div>
  ));
  return (
    <Stack gap="sm">
      <Facts
        of={{
          Patient: session.ability.can('view:patient', report) && (
            <TextLink href={`/patients/${patient.id}`}>{listedName(patient)}</TextLink>
          ),
          Lab: report.labName,
          Enrolled: calendar.moment(report.createdAt),
          'Hook-up': report.hookUpAt && calendar.moment(report.hookUpAt),
          Planned: report.plannedDurationHours && duration(report.plannedDurationHours * 3600),
          Device: device && `${device.model} ${device.serialNumber}`,
          Indications: report.indications,
          Reason: report.reason,
          Medications: report.medications,
          Referrer: report.referringDoctor,
          'Order number': report.order?.placerNumber,
          Accession: report.order?.accessionNumber,
          'Ordered by': report.orderingClinician,
          Pacemaker: yesOrNo(report.pacemaker),
          'Past stroke': yesOrNo(report.pastStroke),
          Repeats: report.repeatOf && <TextLink href={reportHref({ id: report.repeatOf })}>An earlier study</TextLink>,
          Recording: files,
        }}
      />
      {(allows(report, 'edit') || allows(report, 'edit-from-patient')) && (
        <Group justify="flex-end">
          <Command size="xs" onClick={() => openDialog('Procedure details', <EditDetails procedure={report} />, 'lg')}>
            Edit details
          </Command>
        </Group>
      )}
    </Stack>
  );
}
