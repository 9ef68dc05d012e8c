import { Radio, Select, Text } from '@mantine/core';
import { type ReactNode, useEffect } from 'react';
import { useAll } from '../api/queries';
import { ENROL, type ProcedureType, TYPE_NAMES, TYPES } from '../procedures/vocabulary';
import { type Lab, type Session, useSession } from '../session/session';
import { ErrorNote, FieldRow } from '../ui/form';
import { Aside } from '../ui/layout';
import { NoDevice, OverdueRecorders } from './recorders';

const MEANINGS: Record<ProcedureType, string> = {
  holter: 'Ambulatory ECG',
  ecg: 'Resting 12-lead',
  abp: 'Ambulatory blood pressure',
};

export interface Study {
  type: ProcedureType;
  deviceId: string | null;
}

export function typesOffered({ ability }: Session, lab: Lab): ProcedureType[] {
  return TYPES.filter((type) => ability.can(ENROL[type], lab) && ability.can(`view-${type}:procedure`, lab));
}

export function DeviceFields({
  lab,
  study: { type, deviceId },
  onChange,
}: {
  lab: Lab;
  study: Study;
  onChange: (study: Study) => void;
}): ReactNode {
  const free = useAll('/devices/free', { query: { labId: lab.id, type, limit: 200 } });
  const isNeeded = type === 'holter';
  // A draft can name a device that has since gone to someone else.
  const isTaken = !!deviceId && !free.isFetching && free.data?.every(({ id }) => id !== deviceId);
  useEffect(() => {
    if (isTaken) onChange({ type, deviceId: null });
  }, [isTaken, onChange, type]);
  return (
    <>
      <Radio.Group
        label="Study"
        value={type}
        onChange={(value) => onChange({ type: value as ProcedureType, deviceId: null })}
      >
        <FieldRow>
          {typesOffered(useSession(), lab).map((one) => (
            <Radio.Card key={one} value={one} className="option-card">
              <Radio.Indicator size="xs" mt={2} />
              <div>
                <Text fw={600}>{TYPE_NAMES[one]}</Text>
                <Aside>{MEANINGS[one]}</Aside>
              </div>
            </Radio.Card>
          ))}
        </FieldRow>
      </Radio.Group>
      <Select
        key={type}
        label="Device"
        description="Those that are enabled, and that nobody is wearing."
        placeholder={isNeeded ? 'Serial number' : 'Optional'}
        required={isNeeded}
        searchable
        clearable
        data={free.data?.map(({ id, serialNumber, model }) => ({ value: id, label: `${serialNumber} · ${model}` }))}
        value={deviceId}
        onChange={(id) => onChange({ type, deviceId: id })}
      />
      <ErrorNote error={free.error} />
      {free.data?.length === 0 && isNeeded && (
        <NoDevice lab={lab} type={type} choose={(id) => onChange({ type, deviceId: id })} />
      )}
      <OverdueRecorders lab={lab} type={type} />
    </>
  );
}
