import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, saveFile } from '../api/client';
import { Command } from '../ui/controls';
import { Panel } from '../ui/layout';
import { Loaded } from '../ui/states';
import { PdfPages } from './pdf-pages';
import type { Report } from './report-query';
import { VersionSelect } from './versions';

export default function PdfView({ report }: { report: Report }): ReactNode {
  const { id } = report;
  const [chosen, setChosen] = useState<number>();
  const version = chosen ?? report.signature?.version;
  // The latest version of a withdrawn report is shown with its mark.
  const asked = report.statusReason && version === report.signature?.version ? undefined : version;
  const pdf = useQuery({
    queryKey: ['pdf', id, asked ?? `at ${report.version}`],
    queryFn: () => api.download('/procedures/{id}/report.pdf', { path: { id }, query: { version: asked } }),
    staleTime: 'static',
    gcTime: 0,
  });
  const file = pdf.data;
  return (
    <Panel
      title={version ? `Signed report, version ${version}` : 'Draft report'}
      actions={
        <>
          <VersionSelect label="Version" report={report} signed={chosen} onChange={setChosen} />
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
