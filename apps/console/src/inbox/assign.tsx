import { type Body, isProblem, type Schemas } from '@beatbox/client';
import { Radio, Stack, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useGet } from '../api/queries';
import { ColumnMapping, type Mapping, offeredBy } from '../enrolment/column-mapping';
import { FindPatient } from '../enrolment/find-patient';
import { RecorderSelect } from '../orders/recorder-select';
import { TYPE_NAMES, TYPES } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Command } from '../ui/controls';
import { DialogForm, orAbsent } from '../ui/form';
import { listedName } from '../ui/format';
import { Aside, Facts } from '../ui/layout';
import { Rows } from '../ui/rows';
import { type Item, statedName, statedNumbers } from './stated';

type Patient = Schemas['LikelyMatch']['patient'];
type Assignment = Body<'post', '/inbox/{id}/assign'>;

interface Place {
  key: string;
  label: string;
  type: Schemas['ProcedureType'];
  body: Assignment;
}

/** What the patient is expected for, and then a new study of each type. */
function usePlaces({ id: patientId }: Patient, labId: string): Place[] | undefined {
  const calendar = useSession().calendar(labId);
  const orders = useGet('/orders', { query: { patientId, status: ['open'] } }).data?.items;
  const enrolled = useGet('/procedures', { query: { patientId, status: ['enrolled'] } }).data?.items;
  return (
    orders &&
    enrolled && [
      ...enrolled.map(({ id, type, createdAt }) => ({
        key: id,
        type,
        label: `${TYPE_NAMES[type]} enrolled ${calendar.moment(createdAt)}`,
        body: { procedureId: id },
      })),
      ...orders.map(({ id, type, accessionNumber }) => ({
        key: id,
        type,
        label: `${TYPE_NAMES[type]} ordered as ${accessionNumber}`,
        body: { orderId: id },
      })),
      ...TYPES.map((type) => ({
        key: type,
        type,
        label: `A new ${TYPE_NAMES[type]}, with no order`,
        body: { patientId, type },
      })),
    ]
  );
}

function FileUnder({ item, patient, back }: { item: Item; patient: Patient; back: () => void }): ReactNode {
  const places = usePlaces(patient, item.labId) ?? [];
  const [key, setKey] = useState<string>();
  const [deviceId, setDeviceId] = useState<string>();
  const [override, setOverride] = useState<string>();
  const [mapping, setMapping] = useState<Mapping>();
  // Between several that are expected, the person must choose.
  const fitting = places.filter(({ type }) => type === item.type);
  const place = places.find((one) => one.key === key) ?? (fitting.length <= 2 ? fitting.at(0) : undefined);
  const needsDevice = place?.type === 'holter' && !place.body.procedureId;
  async function submit(): Promise<void> {
    const body = {
      ...place?.body,
      ...(needsDevice && { deviceId }),
      overrideReason: orAbsent(override ?? ''),
      columns: mapping?.columns,
    };
    await api.post('/inbox/{id}/assign', { path: { id: item.id }, body }).catch((error: unknown) => {
      if (isProblem(error, 'wrong-patient')) setOverride('');
      setMapping(mapping ?? offeredBy(error));
      throw error;
    });
  }
  return (
    <DialogForm
      label="File it"
      done="Recording filed"
      disabled={!place}
      submit={submit}
      secondary={<Command onClick={back}>Another patient</Command>}
    >
      <Radio.Group label="File it as" value={place?.key ?? null} onChange={setKey}>
        <Stack gap="xs" mt="xs">
          {places.map((one) => (
            <Radio key={one.key} value={one.key} label={one.label} />
          ))}
        </Stack>
      </Radio.Group>
      {needsDevice && <RecorderSelect labId={item.labId} value={deviceId} onChange={setDeviceId} />}
      {mapping && <ColumnMapping value={mapping} onChange={setMapping} />}
      {override !== undefined && (
        <Textarea
          label="Why it is theirs all the same"
          required
          maxLength={1000}
          value={override}
          onChange={(event) => setOverride(event.target.value)}
        />
      )}
    </DialogForm>
  );
}

export function Assign({ item }: { item: Item }): ReactNode {
  const calendar = useSession().calendar(item.labId);
  const [patient, setPatient] = useState<Patient>();
  const numbersOf = ({ mrn, dateOfBirth }: Patient): string => `${mrn} · ${calendar.day(dateOfBirth)}`;
  const matches = item.likelyMatches.filter(
    (one, index, all) => index === all.findIndex((other) => other.patient.id === one.patient.id),
  );
  return (
    <Stack gap="sm">
      <Facts
        of={{
          Recorded: item.startedAt && calendar.moment(item.startedAt),
          'In the file': [statedName(item), statedNumbers(item, calendar)].filter(Boolean).join(' · '),
          'You chose': patient && `${listedName(patient)} · ${numbersOf(patient)}`,
        }}
      />
      {patient ? (
        <FileUnder item={item} patient={patient} back={() => setPatient(undefined)} />
      ) : (
        <>
          <Rows
            rows={matches}
            empty={<Text>No patient is a likely match.</Text>}
            columns={[
              {
                title: 'Likely match',
                cell: (match) => (
                  <>
                    <b className="typed">{listedName(match.patient)}</b>
                    <Aside>{numbersOf(match.patient)}</Aside>
                  </>
                ),
              },
              { title: 'Agrees in', cell: ({ agrees }) => agrees.join(', ').replaceAll('-', ' ') },
              {
                title: 'Expected for',
                cell: ({ type, orderId, procedureId }) => (orderId ?? procedureId) && TYPE_NAMES[type],
              },
              {
                title: 'Choose',
                heading: null,
                align: 'right',
                cell: (match) => (
                  <Command
                    size="compact-sm"
                    aria-label={`Choose ${listedName(match.patient)}`}
                    onClick={() => setPatient(match.patient)}
                  >
                    Choose
                  </Command>
                ),
              },
            ]}
          />
          <FindPatient lab={{ id: item.labId, unitPath: item.unitPath }} choose={setPatient} />
        </>
      )}
    </Stack>
  );
}
