import { Alert, Anchor, Group } from '@mantine/core';
import { Siren } from 'lucide-react';
import type { ReactNode } from 'react';
import { SUGGESTIONS } from '../../procedures/vocabulary';
import { counted, duration, number } from '../../ui/format';
import { Aside } from '../../ui/layout';
import { CRITICAL, type Findings, type HolterEvent } from '../vocabulary';

type Suggestion = Findings['suggestions'][number];
type Subject = NonNullable<Findings['notAssessed']>[number];

const SUBJECTS: Record<Subject, string> = {
  'st-segment': 'ST segment',
  'av-block': 'AV block',
  'qt-interval': 'QT interval',
  'pacemaker-function': 'pacemaker function',
  'ventricular-fibrillation': 'ventricular fibrillation',
  pacing: 'paced beats',
};

/** The longest episode of each critical finding. */
export function criticalEvents(findings: Findings): { suggestion: Suggestion; event: HolterEvent }[] {
  return findings.suggestions.flatMap((suggestion) => {
    const events = findings.events.filter(({ kind }) => kind === CRITICAL[suggestion]);
    return events
      .sort((a, b) => b.durationSeconds - a.durationSeconds)
      .slice(0, 1)
      .map((event) => ({ suggestion, event }));
  });
}

export function CriticalFindings({
  findings,
  jump,
}: {
  findings: Findings;
  jump: (seconds: number) => void;
}): ReactNode {
  const found = criticalEvents(findings);
  if (found.length === 0) return null;
  return (
    <Alert color="#b42318" variant="filled" icon={<Siren size={18} />} py={6} flex="none">
      <Group gap="md">
        <b>Critical</b>
        {found.map(({ suggestion, event }) => (
          <Anchor key={suggestion} component="button" c="white" underline="always" onClick={() => jump(event.seconds)}>
            {SUGGESTIONS[suggestion]}, {duration(event.durationSeconds)}
          </Anchor>
        ))}
      </Group>
    </Alert>
  );
}

/** A phrase for each rhythm that was found and has no figure of its own in the summary. */
export function otherRhythms(findings: Findings): string[] {
  const { ventricular, supraventricular, paced } = findings;
  const rhythms = {
    'Ventricular fibrillation': findings.ventricularFibrillation,
    Asystole: findings.asystole,
    'Asystole or lead-off': findings.asystoleOrLeadOff,
    'Sustained VT': ventricular.sustainedTachycardia,
    'Sustained SVT': supraventricular.sustainedTachycardia,
    'Atrial flutter': findings.atrialFlutter,
    'AV block': findings.avBlock,
    'V bigeminy': ventricular.bigeminy,
    'V trigeminy': ventricular.trigeminy,
    'SV bigeminy': supraventricular.bigeminy,
    'SV trigeminy': supraventricular.trigeminy,
  };
  return [
    ...Object.entries(rhythms).flatMap(([name, found]) =>
      found?.episodes ? [`${name}: ${counted(found.episodes, 'episode')}, ${duration(found.totalSeconds)}`] : [],
    ),
    ...(paced?.beats ? [`Paced: ${counted(paced.beats, 'beat')}, ${number(paced.burdenPercent, 1)}%`] : []),
  ];
}

/** Findings that name no version are of the first, which looked for none of these. */
export function NotAssessed({ findings: { notAssessed, analysisVersion = '1.0' } }: { findings: Findings }): ReactNode {
  const names = notAssessed?.map((subject) => SUBJECTS[subject]) ?? Object.values(SUBJECTS);
  return (
    <Aside>
      Not assessed by the analysis (version {analysisVersion}): {names.join(', ')}
    </Aside>
  );
}
