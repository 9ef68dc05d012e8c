import { isProblem } from '@beatbox/client';
import { Radio, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { useGet } from '../api/queries';
import { FindPatient } from '../enrolment/find-patient';
import { GuardWarning } from '../enrolment/guard-warning';
import type { Patient } from '../patients/patient-values';
import { type Procedure, reportHref, type Summary, TYPE_NAMES } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { DialogForm, orAbsent } from '../ui/form';
import { listedName } from '../ui/format';
import { Aside } from '../ui/layout';
import { Loaded } from '../ui/states';

const NEW = 'new';

export function MoveRecording({ from }: { from: Procedure }): ReactNode {
  const [patient, setPatient] = useState<Patient>();
  const query = { patientId: patient?.id, type: [from.type], status: ['enrolled' as const] };
  const waiting = useGet('/procedures', { query }, { enabled: !!patient });
  if (!patient) return <FindPatient lab={{ id: from.labId, unitPath: from.unitPath }} choose={setPatient} />;
  return <Loaded query={waiting}>{({ items }) => <MoveForm from={from} patient={patient} waiting={items} />}</Loaded>;
}

function MoveForm({ from, patient, waiting }: { from: Procedure; patient: Patient; waiting: Summary[] }): ReactNode {
  const calendar = useSession().calendar(from.labId);
  const [, navigate] = useLocation();
  const [refusal, setRefusal] = useState<unknown>();
  const form = useForm({ initialValues: { to: waiting.at(0)?.id ?? NEW, reason: '', overrideReason: '' } });
  const { to, reason, overrideReason } = form.values;
  const body = {
    patientId: patient.id,
    procedureId: to === NEW ? undefined : to,
    reason,
    overrideReason: orAbsent(overrideReason),
  };
  const submit = (): Promise<Procedure> =>
    api.post('/procedures/{id}/move-recording', { path: { id: from.id }, body }).catch((error: unknown) => {
      if (isProblem(error, 'wrong-patient')) setRefusal(error);
      throw error;
    });
  return (
    <DialogForm
      form={form}
      submit={submit}
      after={(moved) => navigate(reportHref(moved))}
      label="Move"
      done="Recording moved"
      danger
    >
      <Text className="typed">
        From {listedName(from.patient)} ({from.patient.mrn}) to <b>{listedName(patient)}</b> ({patient.mrn}), born{' '}
        {calendar.day(patient.dateOfBirth)}.
      </Text>
      <Radio.Group label="Put it on" {...form.getInputProps('to')}>
        <Stack gap="xs" mt={6}>
          {waiting.map(({ id, createdAt }) => (
            <Radio
              key={id}
              value={id}
              label={`Their ${TYPE_NAMES[from.type]}, enrolled ${calendar.moment(createdAt)}`}
            />
          ))}
          <Radio value={NEW} label={`A new ${TYPE_NAMES[from.type]} procedure`} />
        </Stack>
      </Radio.Group>
      <Textarea label="Reason" required data-autofocus maxLength={1000} {...form.getInputProps('reason')} />
      <GuardWarning
        refusal={refusal}
        patient={patient}
        labId={from.labId}
        reason={form.getInputProps('overrideReason')}
      />
      <Aside>
        Edits to its findings do not move. This procedure will wait for its own recording: reject it if there is none.
      </Aside>
    </DialogForm>
  );
}
