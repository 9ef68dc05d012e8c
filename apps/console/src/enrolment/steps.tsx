import { Button, Group, Stack, Stepper, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { ContactRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { report } from '../api/queries';
import { Duplicates } from '../patients/duplicates';
import { ContactFields, CoverFields, coverOf, IdentityFields } from '../patients/patient-fields';
import { type Patient, patientBody, patientChanges, patientValues } from '../patients/patient-values';
import { type ProcedureType, reportHref, TYPE_NAMES } from '../procedures/vocabulary';
import { dropDraft, useDraft } from '../session/drafts';
import { type Lab, useSession } from '../session/session';
import { Command } from '../ui/controls';
import { changed, Form } from '../ui/form';
import { listedName } from '../ui/format';
import { Panel, Tag } from '../ui/layout';
import { DeviceFields, type Study, typesOffered } from './device-fields';
import { type EnrolmentDraft, enrolmentDraft } from './draft';
import { FindPatient } from './find-patient';
import { medicalBody, MedicalFields, medicalValues } from './medical-fields';

interface Props {
  lab: Lab;
  patient?: Patient;
  type?: ProcedureType;
  repeatOf?: string;
}

export function Steps(props: Props): ReactNode {
  const [attempt, setAttempt] = useState(0);
  return <Attempt key={attempt} {...props} restart={() => setAttempt(attempt + 1)} />;
}

function Attempt({ lab, repeatOf, restart, ...given }: Props & { restart: () => void }): ReactNode {
  const session = useSession();
  const [, navigate] = useLocation();
  const { timeZone } = lab;
  const cover = coverOf(lab);
  const names = ['Patient', ...(cover ? [cover] : []), 'Device', 'Medical details'];

  const draftKey = ['enrolment', lab.id, given.patient?.id, repeatOf].join(' ');
  const [draft] = useState(() => enrolmentDraft(draftKey, given.patient));
  const firstStep = given.patient ? 1 : 0;
  const [step, setStep] = useState(draft?.step ?? firstStep);
  const [patient, setPatient] = useState(draft?.patient ?? given.patient);
  const [isNew, setIsNew] = useState(draft?.isNew ?? false);
  const [study, setStudy] = useState<Study>(
    draft?.study ?? {
      type: given.type ?? typesOffered(session, lab).at(0) ?? 'holter',
      deviceId: null,
    },
  );
  const person = useForm({ initialValues: draft?.person ?? patientValues(given.patient) });
  const medical = useForm({ initialValues: draft?.medical ?? medicalValues(timeZone) });
  const state: EnrolmentDraft = { step, patient, isNew, study, person: person.values, medical: medical.values };
  const isBegun = step > firstStep || person.isDirty() || medical.isDirty() || (!!draft && (isNew || !!patient));
  useDraft(draftKey, isBegun ? state : undefined);
  const discard = (): void => {
    dropDraft(draftKey);
    restart();
  };

  function show(chosen: Patient | undefined, next: number): void {
    // What was typed about one patient must not go on to another's procedure.
    if (patient && patient.id !== chosen?.id) medical.setValues(medicalValues(timeZone));
    person.setValues(patientValues(chosen));
    setPatient(chosen);
    setIsNew(false);
    setStep(next);
  }

  /** A lab can require Medicare, so a new patient is registered only once that has been asked. */
  async function savePatient(): Promise<void> {
    if (!patient)
      return show(await api.post('/patients', { body: { labId: lab.id, ...patientBody(person.values) } }), step + 1);
    const body = patientChanges(patient, person.values);
    const isChanged = 'medicare' in body || 'insurance' in body;
    show(isChanged ? await api.patch('/patients/{id}', { path: { id: patient.id }, body }) : patient, step + 1);
  }

  async function enrol(patientId: string): Promise<void> {
    const details = changed(medicalBody(timeZone, medicalValues(timeZone)), medicalBody(timeZone, medical.values));
    if (study.type === 'ecg') Object.assign(details, { hookUpAt: undefined, plannedDurationHours: undefined });
    const procedure = await api.post('/procedures', { body: { ...details, ...study, patientId, repeatOf } });
    dropDraft(draftKey);
    navigate(reportHref(procedure));
  }

  const next = async (): Promise<void> => setStep(step + 1);
  const backTo = (onClick: () => void): ReactNode => (
    <Button variant="default" onClick={onClick}>
      Back
    </Button>
  );
  const back =
    (step > 1 || !given.patient) && backTo(() => (step === 1 && patient ? show(undefined, 0) : setStep(step - 1)));

  const namesakes = (
    <Duplicates
      of={person.values}
      labId={lab.id}
      action={({ id, labId }) =>
        labId === lab.id && (
          <Command
            size="compact-xs"
            onClick={() => api.get('/patients/{id}', { path: { id } }).then((found) => show(found, 1), report)}
          >
            Use this patient
          </Command>
        )
      }
    />
  );

  function content(): ReactNode {
    if (step === 0 && !isNew)
      return <FindPatient lab={lab} choose={(chosen) => show(chosen, 1)} create={() => setIsNew(true)} />;
    if (step === 0)
      return (
        <Form
          key="patient"
          form={person}
          submit={cover ? next : savePatient}
          label="Next"
          quiet
          secondary={backTo(() => show(undefined, 0))}
        >
          <IdentityFields form={person} labId={lab.id} />
          {namesakes}
          <ContactFields form={person} />
        </Form>
      );
    if (names[step] === cover || !patient)
      return (
        <Form key="cover" form={person} submit={savePatient} label="Next" quiet secondary={back}>
          <CoverFields form={person} lab={lab} />
          {!patient && namesakes}
        </Form>
      );
    if (names[step] === 'Device')
      return (
        <Form
          key="device"
          submit={next}
          label="Next"
          quiet
          secondary={back}
          disabled={study.type === 'holter' && !study.deviceId}
        >
          <DeviceFields lab={lab} study={study} onChange={setStudy} />
        </Form>
      );
    return (
      <Form
        key="medical"
        form={medical}
        submit={() => enrol(patient.id)}
        label={`Enrol for ${TYPE_NAMES[study.type]}`}
        done="Patient enrolled"
        secondary={back}
      >
        <MedicalFields form={medical} type={study.type} timeZone={timeZone} />
      </Form>
    );
  }

  const { mrn, dateOfDeath } = person.values;
  const calendar = session.calendar(lab.id);
  return (
    <Stack>
      <Stepper active={step} size="sm" iconSize={30} my="xs">
        {names.map((name, index) => (
          <Stepper.Step key={name} label={name} aria-current={index === step ? 'step' : undefined} />
        ))}
      </Stepper>
      <Panel
        title={names[step]}
        actions={
          isBegun && (
            <>
              {draft && <Tag tone="amber">Unfinished enrolment</Tag>}
              <Command size="compact-sm" onClick={discard}>
                Start again
              </Command>
            </>
          )
        }
      >
        {step > 0 && (
          <Group gap="xs" wrap="nowrap" className="strip">
            <ContactRound size={18} />
            <Text className="typed">
              <b>{listedName(person.values)}</b> · Born {calendar.born(person.values)} · MRN {mrn}
            </Text>
            {dateOfDeath && <Tag tone="red">Died {calendar.day(dateOfDeath)}</Tag>}
          </Group>
        )}
        {content()}
      </Panel>
    </Stack>
  );
}
