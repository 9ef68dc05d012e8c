import type { Schemas } from '@beatbox/client';
import { Alert, Text } from '@mantine/core';
import { MessageSquareText, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { sentTo } from '../procedures/vocabulary';
import { useSession } from '../session/session';
import { Notices } from './notices';
import type { Report } from './report-query';

const SET_ASIDE: Record<Schemas['StatusReason']['status'], string> = {
  'repeat-requested': 'Repeat requested',
  'repeat-received': 'Replaced by a repeat, requested',
  rejected: 'Rejected',
  retracted: 'Do not rely on this report. Retracted',
};

function Banner({
  tone,
  title,
  children,
}: {
  tone: 'red' | 'yellow' | 'violet';
  title: string;
  children: ReactNode;
}): ReactNode {
  const Icon = tone === 'violet' ? MessageSquareText : TriangleAlert;
  return (
    <Alert color={tone} px="sm" py={6} icon={<Icon size={18} />}>
      <Text className="typed" c="black">
        <b>{title}.</b> {children}
      </Text>
    </Alert>
  );
}

/** What anyone who opens a procedure must see first. */
export function Banners({ report }: { report: Report }): ReactNode {
  const { statusReason: why, attentionNote, attentionSentTo, review, reviewer } = report;
  const calendar = useSession().calendar(report.labId);
  return (
    <>
      {why && (
        <Banner
          tone={why.status === 'repeat-requested' ? 'yellow' : 'red'}
          title={`${SET_ASIDE[why.status]} by ${why.by?.name ?? 'BeatBox'}, ${calendar.moment(why.at)}`}
        >
          {why.reason}
        </Banner>
      )}
      {attentionNote && (
        <Banner tone="red" title="Immediate attention">
          {attentionNote} {attentionSentTo && <i>{sentTo(attentionSentTo)}</i>}
        </Banner>
      )}
      {report.status === 'analysis-failed' && (
        <Banner tone="red" title="The analysis failed">
          {report.analysisFailure}
        </Banner>
      )}
      {review && (
        <Banner
          tone="violet"
          title={`Review requested${review.requestedBy ? ` by ${review.requestedBy.name}` : ''}${reviewer ? `, of ${reviewer.name}` : ''}`}
        >
          {review.note}
        </Banner>
      )}
      <Notices report={report} />
    </>
  );
}
