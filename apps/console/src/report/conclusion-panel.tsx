import { Alert, Button, Group, Kbd, Text, Textarea } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { BadgeCheck, BadgeX, PenLine } from 'lucide-react';
import { type ReactNode, useRef, useState, useSyncExternalStore } from 'react';
import { allows, REPORTABLE, signatureLine } from '../procedures/vocabulary';
import { queueFor } from '../room/edit-queue';
import { useSession } from '../session/session';
import { ErrorNote } from '../ui/form';
import { Aside, Panel } from '../ui/layout';
import { ConclusionAids } from './conclusion-aids';
import { ConfirmDialog } from './confirm-dialog';
import { hasNotice, StillHolds } from './notices';
import type { Report } from './report-query';
import { RequiredReview } from './required-review';
import { type Conclusion, useConclusion } from './use-conclusion';

const STATES: Record<Conclusion['state'], string> = {
  saved: 'Saved',
  saving: 'Saving…',
  unsaved: 'Not saved yet',
  blank: 'An empty conclusion is not saved',
  conflict: 'Not saved',
  'other-recording': 'Not saved',
};

export function ConclusionPanel({ report }: { report: Report }): ReactNode {
  const session = useSession();
  const [confirming, setConfirming] = useState(false);
  const conclusion = useConclusion(report, confirming);
  const { text, state, error } = conclusion;
  const { signature } = report;
  const queue = queueFor(report.id, session.me.id);
  const edits = useSyncExternalStore(queue.subscribe, queue.get);

  const editable = allows(report, 'edit-conclusion');
  const signable = allows(report, 'confirm') || allows(report, 'confirm-on-behalf');
  // `allowedActions` offers the signature only once a conclusion is saved. Its button is shown before that.
  const signs =
    signable ||
    (editable &&
      REPORTABLE.includes(report.status) &&
      !report.awaitsReview &&
      session.ability.can(`confirm-${report.type}:reportpage`, report));
  const isStranded = !editable && state !== 'saved' && state !== 'saving';
  const isOutdated = state === 'saved' && hasNotice(report, 'conclusion-for-other-recording');
  const isHeld = state === 'conflict' || state === 'other-recording' || edits.held !== undefined;
  const isReady = signs && !isOutdated && text.trim() !== '' && !isHeld && !error && !isStranded;
  if (confirming && !isReady) setConfirming(false);
  useHotkeys([['mod+Enter', () => isReady && setConfirming(true)]], []);

  const box = useRef<HTMLTextAreaElement>(null);
  /** On a line of its own, after the line that the cursor is in. It never replaces what was written. */
  function insert(addition: string): void {
    const lineEnd = text.indexOf('\n', box.current?.selectionEnd ?? text.length);
    const [before, after] = lineEnd < 0 ? [text, ''] : [text.slice(0, lineEnd), text.slice(lineEnd)];
    conclusion.type(`${before}${before && !before.endsWith('\n') ? '\n' : ''}${addition}${after}`);
    box.current?.focus();
  }

  if (!editable && !isStranded && !report.conclusion && !report.awaitsReview) return null;
  return (
    <Panel
      title="Conclusion"
      actions={
        editable && (
          <>
            {(text || state !== 'saved') && (
              <Text size="xs" c="dimmed" role="status">
                {STATES[state]}
              </Text>
            )}
            <ConclusionAids report={report} insert={insert} />
          </>
        )
      }
    >
      {editable ? (
        <Textarea
          ref={box}
          aria-label="Conclusion"
          placeholder="Write the conclusion. It saves itself."
          minRows={6}
          maxRows={18}
          maxLength={20_000}
          autoFocus={signs && matchMedia('(min-width: 1100px) and (pointer: fine)').matches}
          value={text}
          onChange={({ target }) => conclusion.type(target.value)}
        />
      ) : (
        <Text className="typed">{report.conclusion}</Text>
      )}
      {state === 'saved' && <StillHolds report={report} />}
      {editable && <ErrorNote error={error} />}
      {editable && state === 'conflict' && (
        <Alert color="yellow" c="black" p="sm">
          <Text fw={600}>Someone else has changed the conclusion to:</Text>
          <Text className="typed" my="xs">
            {report.conclusion}
          </Text>
          <Aside>Your text is still above. You can add to it before you choose.</Aside>
          <Group gap="xs" mt="xs">
            <Button size="xs" onClick={conclusion.keepMine}>
              Keep mine
            </Button>
            <Button size="xs" variant="default" onClick={conclusion.discardMine}>
              Use theirs
            </Button>
          </Group>
        </Alert>
      )}
      {editable && state === 'other-recording' && (
        <Alert color="yellow" c="black" p="sm">
          <Text fw={600}>The recording was replaced while you were writing.</Text>
          <Group gap="xs" mt="xs">
            <Button size="xs" onClick={conclusion.keepMine}>
              It still holds
            </Button>
            <Button size="xs" variant="default" onClick={conclusion.discardMine}>
              Discard my typing
            </Button>
          </Group>
        </Alert>
      )}
      {signs && edits.held && <Aside>An edit under the trace is not saved. Decide on it before you confirm.</Aside>}
      {isStranded && (
        <Alert color="yellow" p="sm">
          <Text fw={600}>You can no longer edit this conclusion. Your unsaved text was:</Text>
          <Text className="typed" my="xs">
            {text}
          </Text>
          <Button size="xs" variant="default" onClick={conclusion.discardMine}>
            Discard it
          </Button>
        </Alert>
      )}
      {signature && (
        <Group gap="xs" wrap="nowrap" align="flex-start">
          {report.statusReason ? <BadgeX size={20} color="#a8261c" /> : <BadgeCheck size={20} color="#17613a" />}
          <div>
            <Text fw={500}>
              {report.statusReason && 'Withdrawn. '}Signed by {signatureLine(signature.signer)}
              {signature.onBehalfOf && ` on behalf of ${signatureLine(signature.onBehalfOf)}`}
            </Text>
            <Aside>
              {session.calendar(report.labId).moment(signature.signedAt)}
              {signature.amendment && ` · Version ${signature.version}, amended: ${signature.amendment}`}
            </Aside>
          </div>
        </Group>
      )}
      <RequiredReview report={report} isSaved={state === 'saved' || state === 'blank'} />
      {signs && (
        <Group justify="space-between">
          <Aside>
            <Kbd size="xs">Ctrl</Kbd> <Kbd size="xs">Enter</Kbd>
          </Aside>
          <Button leftSection={<PenLine size={16} />} disabled={!isReady} onClick={() => setConfirming(true)}>
            Confirm report
          </Button>
        </Group>
      )}
      {confirming && state === 'saved' && edits.waiting.length === 0 && signable && (
        <ConfirmDialog report={report} close={() => setConfirming(false)} />
      )}
    </Panel>
  );
}
