import { analysisAnswered, type Procedure } from '@beatbox/contracts';
import { toCloudEvent } from '@beatbox/platform/connections';
import { Clinic, eventually, Procedures, publishEvents, TestStack } from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';

const stack = TestStack.shared;

async function awaitedSend({ id }: Procedure): Promise<string> {
  const [{ sendId }] = await stack.query<{ sendId: string }>(
    'select send_id as "sendId" from procedures.procedures where id = $1',
    [id],
  );
  return sendId;
}

/** An answer that was already on the bus, which no route can hold back. Resolves once it has been taken. */
async function answer({ id }: Procedure, sendId: string, failure: string): Promise<void> {
  const event = toCloudEvent('analysis', analysisAnswered, {
    procedureId: id,
    sendId,
    centre: null,
    answer: { failure },
  });
  await publishEvents(stack, [event]);
  await eventually(async () =>
    expect(await stack.query('select from procedures.inbox where event_id = $1', [event.id])).toHaveLength(1),
  );
}

describe("a centre's answer", () => {
  it('counts once, and only for the latest send', async () => {
    const make = new Procedures(await Clinic.create());
    const procedure = await make.at('holter', 'sent-for-analysis');
    const first = await awaitedSend(procedure);
    await answer(procedure, first, 'Too noisy.');
    await answer(procedure, first, 'Said twice.');
    expect(await make.read(procedure)).toMatchObject({ status: 'analysis-failed', analysisFailure: 'Too noisy.' });

    const resent = await make.sendUnanswered(procedure, 'resend');
    await answer(procedure, first, 'Too late.');
    expect(await make.read(procedure)).toEqual({ ...resent, status: 'sent-for-analysis', analysisFailure: null });
  });
});
