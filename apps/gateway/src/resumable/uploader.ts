import { getProcedure, IdParams, LIFECYCLE, type Procedure } from '@beatbox/contracts';
import { conflict, forbidden, notFound } from '@beatbox/platform';
import { createHash } from 'node:crypto';
import type { Exchange } from '../routing/exchange';
import { idempotencyKeyOf } from '../routing/input';
import type { Upload } from './upload-store';

export interface Uploader {
  ownerId: string;
  procedure: Procedure;
}

/** The caller, if they may give the route's procedure its recording as their rights stand now. */
export async function uploaderOf(exchange: Exchange): Promise<Uploader> {
  const { id } = IdParams.loose().parse(exchange.input.params);
  const procedure = await exchange.peek(getProcedure, { params: { id } });
  const { caller } = await exchange.lease();
  for (const { action, types, permission } of LIFECYCLE) {
    const applies = action === 'recording' && (types?.includes(procedure.type) ?? true);
    if (applies && permission && !caller.ability.can(permission, procedure)) throw forbidden(permission);
  }
  return { ownerId: caller.id, procedure };
}

/** Saves sending gigabytes in vain. The procedures service has the last word, when the uploads are submitted. */
export function requireOpenToRecording({ status, allowedActions }: Procedure, replaces: boolean): void {
  if (!allowedActions.includes('recording') && !(replaces && allowedActions.includes('replace-recording')))
    throw conflict('wrong-status', `A procedure that is ${status} takes no recording.`, status);
}

export function pickUpload(own: Upload[], { procedure }: Uploader, uploadId: string): Upload {
  const upload = own.find(({ id, procedureId }) => id === uploadId && procedureId === procedure.id);
  if (!upload) throw notFound('upload');
  return upload;
}

/** The same for a request and its retries. Empty without an Idempotency-Key. */
export function fingerprintOf({ request }: Exchange, ...content: unknown[]): string {
  const key = idempotencyKeyOf(request);
  return key
    ? createHash('sha256')
        .update(JSON.stringify([key, content]))
        .digest('hex')
    : '';
}
