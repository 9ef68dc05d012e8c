import { Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { LabSelect } from '../session/lab-select';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { closeDialog, DialogForm } from '../ui/form';
import { Duplicates } from './duplicates';
import { ContactFields, CoverFields, IdentityFields } from './patient-fields';
import { type Patient, patientBody, patientChanges, patientValues } from './patient-values';

export function NewPatient(): ReactNode {
  const session = useSession();
  const [, navigate] = useLocation();
  const labs = session.labsFor('create:patient').filter(({ closed }) => !closed);
  const [labId, setLabId] = useState(labs.length === 1 ? labs[0].id : '');
  const form = useForm({ initialValues: patientValues() });
  const open = ({ id }: { id: string }): void => {
    closeDialog();
    navigate(`/patients/${id}`);
  };
  const chooseLab = (id: string | null): void => {
    const { medicare, insurance } = patientValues();
    form.setValues({ medicare, insurance });
    setLabId(id ?? '');
  };
  return (
    <DialogForm
      form={form}
      submit={() => api.post('/patients', { body: { labId, ...patientBody(form.values) } })}
      after={open}
      label="Register"
      done="Patient registered"
    >
      <LabSelect labs={labs} label="Lab" required value={labId || null} onChange={chooseLab} />
      <IdentityFields form={form} labId={labId} />
      <Duplicates
        of={form.values}
        labId={labId}
        action={(patient) => (
          <Command size="compact-xs" onClick={() => open(patient)}>
            Open
          </Command>
        )}
      />
      <CoverFields form={form} lab={session.lab(labId)} />
      <ContactFields form={form} />
    </DialogForm>
  );
}

const IDENTITY = ['firstName', 'lastName', 'mrn', 'dateOfBirth', 'dateOfBirthEstimated', 'sex'];

export function EditPatient({ patient }: { patient: Patient }): ReactNode {
  const form = useForm({ initialValues: patientValues(patient) });
  const body = patientChanges(patient, form.values);
  return (
    <DialogForm
      form={form}
      submit={() => api.patch('/patients/{id}', { path: { id: patient.id }, body })}
      label="Save"
      done="Patient saved"
    >
      <IdentityFields form={form} labId={patient.labId} />
      {IDENTITY.some((name) => name in body) && (
        <Textarea
          label="Reason for the correction"
          description="Needed once a report was signed. One new name or MRN reissues the report. More than that, or a new sex or date of birth, sends it for review."
          maxLength={1000}
          {...form.getInputProps('reason')}
        />
      )}
      <CoverFields form={form} lab={useSession().lab(patient.labId)} />
      <ContactFields form={form} />
      <TextInput
        label="Date of death"
        type="date"
        min={patient.dateOfBirth}
        max="2199-12-31"
        maw={200}
        {...form.getInputProps('dateOfDeath')}
      />
    </DialogForm>
  );
}
