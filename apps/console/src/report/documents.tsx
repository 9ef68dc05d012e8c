import type { Schemas } from '@beatbox/client';
import { FileInput, Group, Select, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { FileText, Paperclip } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { download, useGet } from '../api/queries';
import { DropsEdits } from '../procedures/drops-edits';
import { allows } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command, MoreMenu } from '../ui/controls';
import { askFirst, DialogForm, openDialog } from '../ui/form';
import { choices, fileSize, words } from '../ui/format';
import { Aside } from '../ui/layout';
import { Empty, Loaded } from '../ui/states';
import type { Report } from './report-query';

type Kind = Schemas['SupportDocument']['kind'];
const KINDS: Kind[] = ['patient-diary', 'referral', 'other'];
const MAX_BYTES = 25 * 2 ** 20;

function checkFile(file: File | null): string | null {
  if (!file) return 'Choose a file';
  return file.size > MAX_BYTES ? 'The file is larger than 25 MB' : null;
}

function DocumentForm({ id }: { id: string }): ReactNode {
  const form = useForm({ initialValues: { file: null as File | null, kind: KINDS[0] }, validate: { file: checkFile } });
  const { file, kind } = form.values;
  const submit = (): Promise<unknown> =>
    api.upload('/procedures/{id}/documents', { path: { id }, files: file ? [file] : [], fields: { kind } });
  return (
    <DialogForm form={form} submit={submit} label="Attach" done="Document attached">
      <FileInput
        label="File"
        description="PDF, PNG or JPEG, up to 25 MB"
        placeholder="Choose a file"
        required
        accept="application/pdf,image/png,image/jpeg"
        {...form.getInputProps('file')}
      />
      <Select label="Kind" allowDeselect={false} data={choices(KINDS)} {...form.getInputProps('kind')} />
    </DialogForm>
  );
}

export function AnalysisForm({ report }: { report: Report }): ReactNode {
  const { id } = report;
  const form = useForm({ initialValues: { file: null as File | null, summary: '' }, validate: { file: checkFile } });
  const { file, summary } = form.values;
  const fields = { findings: summary.trim() ? { summary } : undefined };
  const submit = (): Promise<unknown> =>
    api.upload('/procedures/{id}/analysis', { path: { id }, files: file ? [file] : [], fields });
  return (
    <DialogForm form={form} submit={submit} label="Attach" done="Analysis attached">
      <DropsEdits of={report} />
      <FileInput
        label="Analysis"
        description="A PDF of up to 25 MB. It replaces any findings so far."
        placeholder="Choose a file"
        required
        accept="application/pdf"
        {...form.getInputProps('file')}
      />
      <Textarea label="Summary of findings" maxLength={10_000} {...form.getInputProps('summary')} />
    </DialogForm>
  );
}

export function Documents({ report }: { report: Report }): ReactNode {
  const { id, labId } = report;
  const calendar = useSession().calendar(labId);
  const documents = useGet('/procedures/{id}/documents', { path: { id }, query: { includeWithdrawn: true } });
  const [label, done, fate] =
    report.reportVersion > 0
      ? ['Withdraw', 'Document withdrawn', 'marked as withdrawn. It is kept, because the report was signed']
      : ['Remove', 'Document removed', 'removed from this procedure'];
  const row = (document: Schemas['SupportDocument']): ReactNode => {
    const { id: fileId, name, kind, size, uploadedAt, uploadedBy, withdrawnAt, withdrawnBy } = document;
    const path = { id, fileId };
    const remove = (): void =>
      askFirst(`${label} document`, `${name} will be ${fate}.`, {
        label,
        done,
        submit: () => api.delete('/procedures/{id}/documents/{fileId}', { path }),
      });
    return (
      <Group key={fileId} gap="xs" wrap="nowrap" align="flex-start">
        <Stack gap={0} flex={1}>
          <Text fw={500} className="typed" td={withdrawnAt ? 'line-through' : undefined}>
            {name}
          </Text>
          <Aside>
            {words(kind)} · {fileSize(size)} · {uploadedBy.name}, {calendar.moment(uploadedAt)}
          </Aside>
          {withdrawnAt && (
            <Aside>
              Withdrawn by {withdrawnBy?.name}, {calendar.moment(withdrawnAt)}
            </Aside>
          )}
        </Stack>
        <MoreMenu
          of={name}
          items={[
            allows(report, 'download-document') && {
              label: 'Download',
              run: () => download('/procedures/{id}/documents/{fileId}', { path }),
            },
            allows(report, 'delete-document') && !withdrawnAt && { label, danger: true, run: remove },
          ]}
        />
      </Group>
    );
  };
  return (
    <Stack gap="sm">
      <Loaded query={documents} lines={2}>
        {({ items }) => (items.length > 0 ? items.map(row) : <Empty icon={FileText} title="No documents" />)}
      </Loaded>
      {allows(report, 'upload-document') && (
        <Command
          size="xs"
          ml="auto"
          icon={Paperclip}
          onClick={() => openDialog('Attach a document', <DocumentForm id={id} />)}
        >
          Attach a document
        </Command>
      )}
    </Stack>
  );
}
