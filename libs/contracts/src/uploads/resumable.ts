import { z } from 'zod';
import { Id, IdParams, route } from '../core';
import { accessTo, Procedure, RECORDING_LIMITS, RecordingFields } from '../procedures';

// The tus protocol, version 1.0.0, which speaks in headers. The gateway serves it from the file store.

export const RESUMABLE_LIMITS = {
  ...RECORDING_LIMITS,
  lifeHours: 24,
  piecesPerUpload: 5000,
  uploadsPerCaller: 2 * RECORDING_LIMITS.maxFiles,
  bytesPerCaller: 4 * RECORDING_LIMITS.maxBytes,
} as const;

const UPLOADS = '/procedures/{id}/uploads';
const UPLOAD = `${UPLOADS}/{uploadId}`;
const access = accessTo('recording');
const oneUpload = { access, params: IdParams.extend({ uploadId: Id }) };

export const describeUploads = route('gateway.describe-uploads', `OPTIONS ${UPLOADS}`, {
  summary: 'Read which version and extensions of tus are served',
  access: 'public',
  effect: 'lookup',
  params: IdParams,
});

export const startUpload = route('gateway.start-upload', `POST ${UPLOADS}`, {
  summary: 'Start a resumable upload of one file of a recording',
  description:
    'tus 1.0.0. Send `Tus-Resumable`, `Upload-Length`, and `Upload-Metadata` with a `filename`, ' +
    'and the key `replaces` if it will be submitted with a `replaceReason`. ' +
    `\`Location\` is the upload, which only you can use, for ${RESUMABLE_LIMITS.lifeHours} hours.`,
  access,
  params: IdParams,
  status: 201,
});

export const getUploadOffset = route('gateway.get-upload-offset', `HEAD ${UPLOAD}`, {
  ...oneUpload,
  summary: 'Read how much of an upload has arrived, as `Upload-Offset`',
  effect: 'lookup',
  status: 200,
});

export const continueUpload = route('gateway.continue-upload', `PATCH ${UPLOAD}`, {
  ...oneUpload,
  summary: 'Send more of an upload',
  description: 'The body is the bytes from `Upload-Offset` on, as `application/offset+octet-stream`.',
});

export const cancelUpload = route('gateway.cancel-upload', `DELETE ${UPLOAD}`, {
  ...oneUpload,
  summary: 'Give up an upload, and remove its bytes',
});

export const overrideUploadMethod = route('gateway.override-upload-method', `POST ${UPLOAD}`, {
  ...oneUpload,
  summary: 'Do what `X-HTTP-Method-Override` names, for a client that cannot send PATCH or DELETE',
});

export const submitUploads = route('gateway.submit-uploads', 'POST /procedures/{id}/recording/from-uploads', {
  summary: 'Make finished uploads the recording of their procedure',
  description: 'After a refusal the uploads remain, so they can be submitted again with other fields.',
  access,
  params: IdParams,
  body: RecordingFields.safeExtend({
    uploadIds: z
      .array(Id)
      .min(1)
      .max(RECORDING_LIMITS.maxFiles)
      .refine((ids) => new Set(ids).size === ids.length, 'Must name each upload once')
      .describe("The last part of each upload's `Location`"),
  }),
  reply: Procedure,
});
