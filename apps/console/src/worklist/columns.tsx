import { Group, Stack, Text } from '@mantine/core';
import { Flags, StatusTag } from '../procedures/tags';
import { reportHref, type Summary, TYPE_NAMES, VIEW_PROCEDURES } from '../procedures/vocabulary';
import type { Session } from '../session/session';
import { listedName } from '../ui/format';
import { Aside, TextLink } from '../ui/layout';
import type { Column } from '../ui/rows';

export function columnsFor(session: Session): (Column<Summary> | false)[] {
  return [
    { title: 'Patient', cell: (row) => <TextLink href={reportHref(row)}>{listedName(row.patient)}</TextLink> },
    { title: 'MRN', tight: true, cell: ({ patient }) => patient.mrn },
    {
      title: 'Born',
      tight: true,
      cell: ({ patient, labId }) => session.calendar(labId).born(patient),
    },
    { title: 'Type', cell: ({ type }) => TYPE_NAMES[type] },
    {
      title: 'Status',
      cell: ({ status, reviewer }) => (
        <Group gap="0 6px">
          <StatusTag status={status} />
          {reviewer && (
            <Text size="xs" c="dimmed">
              {reviewer.name}
            </Text>
          )}
        </Group>
      ),
    },
    { title: 'Flags', cell: (row) => <Flags of={row} /> },
    session.labsFor(...VIEW_PROCEDURES).length > 1 && { title: 'Lab', cell: ({ labName }) => labName },
    {
      title: 'Enrolled',
      optional: true,
      tight: true,
      cell: ({ createdAt, labId }) => session.calendar(labId).moment(createdAt),
    },
  ];
}

/** A phone has room for one column, so each procedure is a few lines of it. */
export function phoneColumns(session: Session): Column<Summary>[] {
  const hasLabs = session.labsFor(...VIEW_PROCEDURES).length > 1;
  return [
    {
      title: 'Patient',
      cell: (row) => (
        <Stack gap={3}>
          <TextLink href={reportHref(row)}>{listedName(row.patient)}</TextLink>
          <Aside>
            {TYPE_NAMES[row.type]} · {row.patient.mrn} · Born {session.calendar(row.labId).born(row.patient)}
            {hasLabs && ` · ${row.labName}`}
          </Aside>
          <Group gap={4}>
            <StatusTag status={row.status} />
            <Flags of={row} />
          </Group>
        </Stack>
      ),
    },
  ];
}
