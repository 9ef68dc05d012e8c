import { type EventData, type Lab, procedureChanged } from '@beatbox/contracts';
import { type CloudEvent, toCloudEvent } from '@beatbox/platform/connections';
import { randomUUID } from 'node:crypto';
import type { TestStack } from './stack';

type Change = EventData<typeof procedureChanged>;

/**
 * The events that the procedures service would tell of one procedure, for tests that need very many, or need them out
 * of order. The first enrols it, and each step changes what the one before left.
 */
export function procedureEvents(lab: Lab, ...steps: Partial<Change>[]): CloudEvent<Change>[] {
  let change: Omit<Change, 'sequence'> = {
    procedureId: randomUUID(),
    action: 'edit',
    at: new Date().toISOString(),
    actor: { id: randomUUID(), kind: 'user', name: 'Test Doctor' },
    type: 'holter',
    unitPath: lab.unitPath,
    patientId: randomUUID(),
    deviceId: null,
    previousStatus: null,
    status: 'enrolled',
    urgent: false,
    sendId: null,
    reportVersion: 0,
  };
  return steps.map((step, index) => {
    change = { ...change, previousStatus: index === 0 ? null : change.status, ...step };
    return toCloudEvent('procedures', procedureChanged, { ...change, sequence: index + 1 }) as CloudEvent<Change>;
  });
}

export async function publishEvents(stack: TestStack, events: CloudEvent[]): Promise<void> {
  const bus = await stack.bus();
  try {
    for (const event of events)
      await bus.jetStream.publish(bus.names.onStream('facts', event.type), JSON.stringify(event));
  } finally {
    await bus.close();
  }
}
