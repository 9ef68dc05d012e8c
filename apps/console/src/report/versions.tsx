import { Group, Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/queries';
import { useSession } from '../session/session';
import { Tag } from '../ui/layout';
import { Failure } from '../ui/states';
import type { Report } from './report-query';

interface Props {
  report: Report;
  /** An earlier signed version. Without it, the report as it stands. */
  signed?: number;
}

type ChoiceProps = Props & { onChange: (signed?: number) => void };

/** The report as it stands, and then its earlier signed versions. Nothing if there are none. */
export function VersionSelect({ report, signed, onChange, label }: ChoiceProps & { label: string }): ReactNode {
  const calendar = useSession().calendar(report.labId);
  const earlier = (report.signatures ?? []).filter(({ version }) => version !== report.signature?.version);
  if (earlier.length === 0) return null;
  const versions = [
    { value: 'now', label: report.signature ? `Version ${report.signature.version}, the latest` : 'Draft' },
    ...earlier.toReversed().map(({ version, signedAt }) => ({
      value: String(version),
      label: `Version ${version}, ${calendar.moment(signedAt)}`,
    })),
  ];
  return (
    <Select
      aria-label={label}
      size="xs"
      w={240}
      allowDeselect={false}
      data={versions}
      value={String(signed ?? 'now')}
      onChange={(value) => onChange(Number(value) || undefined)}
    />
  );
}

export function VersionChoice(props: ChoiceProps): ReactNode {
  return (
    <Group gap="xs">
      {props.signed && <Tag tone="amber">Earlier findings</Tag>}
      <VersionSelect label="Version of the findings" {...props} />
    </Group>
  );
}

/** Shows the report as a version was signed, with nothing to do to it. The place in the trace stays, for comparing. */
export function AsSigned({
  report,
  signed,
  children,
}: Props & { children: (report: Report, signed?: number) => ReactNode }): ReactNode {
  const { data, error, refetch } = useGet(
    '/procedures/{id}/report',
    { path: { id: report.id }, query: { version: signed } },
    { enabled: !!signed, steady: true },
  );
  if (signed && error) return <Failure error={error} retry={refetch} />;
  return signed && data ? children({ ...data, allowedActions: [] }, data.signature?.version) : children(report);
}
