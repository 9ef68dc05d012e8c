import { UNIT_LEVELS } from '@beatbox/access';
import { Button, FileButton, Group, Image, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { download, perform, useAll, useGet } from '../../api/queries';
import { useSession } from '../../session/session';
import { Command } from '../../ui/controls';
import { openDialog } from '../../ui/form';
import { words, yesOrNo } from '../../ui/format';
import { Facts, Panel } from '../../ui/layout';
import { Loaded } from '../../ui/states';
import type { Unit } from './directory';
import { COLLECTIONS, nounOf } from './levels';
import { SecurityRules } from './security-rules';
import { describeThresholds } from './triage-fields';
import { countryName, THRESHOLDS, type UnitDetails, UnitForm } from './unit-form';

export function UnitPanel({
  unit: { id, level, name },
  select,
}: {
  unit: Unit;
  select: (unit: Unit) => void;
}): ReactNode {
  const { ability } = useSession();
  const details = useGet(`${COLLECTIONS[level]}/{id}`, { path: { id } });
  const centres = useAll('/available-centres', { query: { unitId: id, limit: 200 } }, { enabled: level === 'lab' });
  const below = UNIT_LEVELS.at(UNIT_LEVELS.indexOf(level) + 1);

  function shown(unit: UnitDetails): ReactNode {
    const edits = ability.can(`create-edit-${level}:businessunit`, unit);
    const { processingCentreId, rateLimits, abpThresholds } = unit;
    return (
      <>
        <Facts
          of={{
            Level: words(level),
            State: unit.closed && 'Closed to enrolments',
            Country: countryName(unit.country),
            'Time zone': unit.timeZone,
            Address: unit.address,
            Phone: unit.phone,
            'Processing centre':
              processingCentreId === null
                ? 'Built in'
                : centres.data?.find((centre) => centre.id === processingCentreId)?.name,
            'ABP thresholds': abpThresholds && THRESHOLDS[abpThresholds],
            'Holter rate limits': rateLimits && `${rateLimits.low} to ${rateLimits.high} bpm`,
            'Holter triage': unit.triageThresholds && describeThresholds(unit.triageThresholds),
            'Review before signing': yesOrNo(unit.requireReview),
            'Fresh login before signing': unit.freshLoginMinutes && `Within ${unit.freshLoginMinutes} min`,
            'Conclusion phrases': unit.conclusionPhrases?.length,
            'Medicare required': unit.country === 'AU' && yesOrNo(unit.requireMedicare),
            Contacts: unit.contactEmails?.join('\n'),
            'Report logo': (level === 'lab' || level === 'facility') && (
              <Logo id={id} level={level} isSet={!!unit.hasLogo} edits={edits} />
            ),
          }}
        />
        {level === 'billing-entity' && <SecurityRules id={id} requireTotp={!!unit.requireTotp} />}
        <Group gap="xs" justify="flex-end">
          {level === 'billing-entity' && ability.can('export:patient', unit) && (
            <Command onClick={() => download('/billing-entities/{id}/export', { path: { id } })}>
              Export all patients
            </Command>
          )}
          {edits && (
            <Command onClick={() => openDialog(`Edit ${nounOf(level)}`, <UnitForm level={level} unit={unit} />, 'lg')}>
              Edit
            </Command>
          )}
          {below && ability.can(`create-edit-${below}:businessunit`, unit) && (
            <Command
              icon={Plus}
              onClick={() =>
                openDialog(`Add to ${name}`, <UnitForm level={below} parent={unit} after={select} />, 'lg')
              }
            >
              Add {nounOf(below)}
            </Command>
          )}
        </Group>
      </>
    );
  }
  return (
    <Panel title={name}>
      <Loaded query={details}>{shown}</Loaded>
    </Panel>
  );
}

function Logo({
  id,
  level,
  isSet,
  edits,
}: {
  id: string;
  level: 'lab' | 'facility';
  isSet: boolean;
  edits: boolean;
}): ReactNode {
  const address = `${COLLECTIONS[level]}/{id}/logo` as '/labs/{id}/logo';
  const path = { id };
  const { data: source } = useQuery({
    queryKey: [address, id],
    queryFn: async () => URL.createObjectURL(await api.download(address, { path })),
    enabled: isSet,
  });
  const set = (file: File | null): void =>
    void (file && perform(() => api.upload(address, { method: 'put', path, files: [file] }), 'Logo set'));
  return (
    <Group gap="xs">
      {isSet ? (
        source && <Image src={source} alt="Report logo" h={40} w="auto" maw={160} fit="contain" />
      ) : (
        <Text>None</Text>
      )}
      {edits && (
        <FileButton accept="image/png,image/jpeg" onChange={set}>
          {(props) => (
            <Button size="compact-xs" variant="default" {...props}>
              Choose
            </Button>
          )}
        </FileButton>
      )}
      {edits && isSet && (
        <Command size="compact-xs" onClick={() => perform(() => api.delete(address, { path }), 'Logo removed')}>
          Remove
        </Command>
      )}
    </Group>
  );
}
