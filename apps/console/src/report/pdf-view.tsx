import { Select } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, saveFile } from '../api/client';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { Panel } from '../ui/layout';
import { Loaded } from '../ui/states';
import { PdfPages } from './pdf-pages';
import type { Report } from './report-query';

export default function PdfView({ report }: { report: Report }): ReactNode {
  const { id, signatures = [], preliminary } = report;
  const calendar = useSession().calendar(report.labId);
  const [chosen, setChosen] = useState<string | null>(null);
  const version = Number(chosen) || report.signature?.version;
  // The latest version of a withdrawn report is shown with its mark.
  const asked = report.statusReason && version === report.signature?.version ? undefined : version;
  const pdf = useQuery({
    queryKey: ['pdf', id, asked ?? `at ${report.version}`],
    queryFn: () => api.download('/procedures/{id}/report.pdf', { path: { id }, query: { version: asked } }),
    staleTime: 'static',
    gcTime: 0,
  });
  const versions = [
    ...(preliminary ? [{ value: 'draft', label: 'Draft' }] : []),
    ...signatures.toReversed().map((one) => ({
      value: String(one.version),
      label: `Version ${one.version}, ${calendar.moment(one.signedAt)}`,
    })),
  ];
  const file = pdf.data;
  return (
    <Panel
      title={version ? `Signed report, version ${version}` : 'Draft report'}
      actions={
        <>
          {versions.length > 1 && (
            <Select
              aria-label="Version"
              size="xs"
              w={250}
              allowDeselect={false}
              data={versions}
              value={String(version ?? 'draft')}
              onChange={setChosen}
            />
          )}
          {file && (
            <Command size="xs" icon={Download} onClick={() => saveFile(file)}>
              Download
            </Command>
          )}
        </>
      }
    >
      <Loaded query={pdf} lines={12}>
        {(loaded) => <PdfPages key={asked ?? `at ${report.version}`} file={loaded} />}
      </Loaded>
    </Panel>
  );
}
