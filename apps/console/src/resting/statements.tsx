import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Aside, Panel } from '../ui/layout';
import type { EcgProps } from './measurements';
import { ECG_NOT_ASSESSED } from './vocabulary.generated';

export function Statements({ report, findings }: EcgProps): ReactNode {
  const { statements = [], cartStatements = [], notAssessed, analysisVersion } = findings;
  return (
    <Panel title={report.preliminary ? 'Preliminary statements' : 'Statements'}>
      {statements.map(({ text }) => (
        <Text key={text} fw={500} className="typed">
          {text}
        </Text>
      ))}
      <Aside>
        {notAssessed
          ? `Not assessed by the analysis (version ${analysisVersion}): ${notAssessed.map((name) => ECG_NOT_ASSESSED[name]).join(', ')}.`
          : 'BeatBox did not interpret this ECG.'}
      </Aside>
      {cartStatements.length > 0 && (
        <div>
          <Aside>The cart's own statements, unconfirmed</Aside>
          <Text className="typed">{cartStatements.join('\n')}</Text>
        </div>
      )}
    </Panel>
  );
}
