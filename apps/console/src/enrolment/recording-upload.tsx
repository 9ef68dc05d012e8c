import { isProblem } from '@beatbox/client';
import { ActionIcon, Button, Group, NativeSelect, Progress, Stack, Text, Textarea, TextInput } from '@mantine/core';
import { Dropzone } from '@mantine/dropzone';
import { useForm } from '@mantine/form';
import { CloudUpload, FileText, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ProcedureType, Summary } from '../procedures/vocabulary';
import { ErrorNote, FieldRow, orAbsent } from '../ui/form';
import { fileSize } from '../ui/format';
import { Aside } from '../ui/layout';
import { Empty } from '../ui/states';
import { ColumnMapping, type Mapping, offeredBy } from './column-mapping';
import { GuardWarning } from './guard-warning';
import { useUpload } from './use-upload';

const HINTS: Record<ProcedureType, string> = {
  holter: 'All the files of one recording, or a zip of them. Up to 4 GB.',
  ecg: "The cart's export or its PDF, or a watch's ECG CSV.",
  abp: "The recorder's export of its readings.",
};

const DATE_ORDERS = [
  { value: '', label: 'Work it out' },
  { value: 'dmy', label: 'Day first' },
  { value: 'mdy', label: 'Month first' },
];

export function RecordingUpload({ procedure, onDone }: { procedure: Summary; onDone?: () => void }): ReactNode {
  const { type, patient } = procedure;
  const isReplacing = procedure.status !== 'enrolled';
  const [files, setFiles] = useState<File[]>([]);
  const upload = useUpload(procedure);
  const { progress, isRunning, error } = upload;
  const form = useForm({
    initialValues: { overrideReason: '', replaceReason: '', dateOrder: '', sleepTime: '', wakeTime: '' },
  });
  const fields = Object.fromEntries(Object.entries(form.values).map(([name, value]) => [name, orAbsent(value)]));
  const [doubt, setDoubt] = useState<unknown>();
  if (!doubt && isProblem(error, 'wrong-patient')) setDoubt(error);
  const [mapping, setMapping] = useState<Mapping>();
  const offered = offeredBy(error);
  if (!mapping && offered) setMapping(offered);

  /** A reason to override, like a choice of columns, holds only for the files that it was given for. */
  function choose(chosen: File[]): void {
    setFiles(chosen);
    setDoubt(undefined);
    setMapping(undefined);
    form.setFieldValue('overrideReason', '');
    upload.forget();
  }
  const add = (dropped: File[]): void =>
    choose([...files.filter((file) => !dropped.some(({ name }) => name === file.name)), ...dropped]);

  // The first refusal of unknown columns is answered by the mapping itself.
  const isOffer = offered !== undefined && !upload.fields?.columns;
  const isSent = progress && progress.sentBytes === progress.totalBytes;
  const isBroken = !!progress && !isSent;
  const stage = !isRunning
    ? 'Paused'
    : progress?.interrupted
      ? 'The connection was lost. Trying again…'
      : isSent
        ? 'Checking the recording…'
        : 'Uploading…';
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!isRunning) upload.start(files, { ...fields, columns: mapping?.columns }, onDone);
      }}
    >
      <Stack gap="sm">
        <Dropzone
          onDrop={add}
          disabled={isRunning}
          useFsAccessApi={false}
          inputProps={{ 'aria-label': 'Files of the recording' }}
          p={0}
        >
          <Empty icon={CloudUpload} title="Drop the recording here, or click to choose it" hint={HINTS[type]} />
        </Dropzone>
        {files.map((file) => (
          <Group key={file.name} gap="xs" wrap="nowrap" className="strip">
            <FileText size={16} />
            <Text flex={1} className="typed">
              {file.name}
            </Text>
            <Aside>{fileSize(file.size)}</Aside>
            <ActionIcon
              variant="subtle"
              color="gray"
              size="sm"
              aria-label={`Remove ${file.name}`}
              disabled={isRunning}
              onClick={() => choose(files.filter((other) => other !== file))}
            >
              <X size={14} />
            </ActionIcon>
          </Group>
        ))}
        {type === 'abp' && files.length > 0 && (
          <FieldRow>
            <TextInput
              label="Went to sleep"
              description="From the diary"
              type="time"
              {...form.getInputProps('sleepTime')}
            />
            <TextInput label="Woke" description="From the diary" type="time" {...form.getInputProps('wakeTime')} />
            <NativeSelect
              label="Date order"
              description="Of the dates in the file"
              data={DATE_ORDERS}
              {...form.getInputProps('dateOrder')}
            />
          </FieldRow>
        )}
        {mapping && <ColumnMapping value={mapping} onChange={setMapping} />}
        {progress && (isRunning || isBroken) && (
          <div>
            <Progress
              value={(100 * progress.sentBytes) / Math.max(1, progress.totalBytes)}
              animated={isRunning}
              aria-label="Uploaded"
              mb={4}
            />
            <Aside>
              <span role="status">{stage}</span> {fileSize(progress.sentBytes)} of {fileSize(progress.totalBytes)}
            </Aside>
          </div>
        )}
        {isReplacing && (
          <Textarea
            label="Why it is replaced"
            description="Its findings and their edits are cleared."
            required
            maxLength={1000}
            {...form.getInputProps('replaceReason')}
          />
        )}
        <GuardWarning
          refusal={doubt}
          patient={patient}
          labId={procedure.labId}
          reason={form.getInputProps('overrideReason')}
        />
        {!isProblem(error, 'wrong-patient') && !isOffer && <ErrorNote error={error} />}
        <Group justify="flex-end" gap="xs">
          {isRunning && !isSent && (
            <Button variant="default" onClick={upload.pause}>
              Pause
            </Button>
          )}
          <Button type="submit" color={doubt ? 'red' : undefined} disabled={files.length === 0} loading={isRunning}>
            {doubt ? 'Upload anyway' : isBroken ? 'Resume' : 'Upload'}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
