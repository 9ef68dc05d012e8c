import type { RecordingOptions, UploadProgress } from '@beatbox/client';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { api, explain } from '../api/client';
import { refresh } from '../api/queries';
import type { Summary } from '../procedures/vocabulary';
import { login, markActive } from '../session/login';
import { listedName } from '../ui/format';

export interface Upload {
  progress?: UploadProgress;
  isRunning: boolean;
  /** Why it stopped, unless it was paused. */
  error: unknown;
  /** Those of the latest attempt. */
  fields: RecordingOptions['fields'];
  start: (files: File[], fields: RecordingOptions['fields'], onDone?: () => void) => void;
  pause: () => void;
  forget: () => void;
}

/** An upload goes on while its user works on other screens, and tells them there how it ended. Signing out stops it. */
export function useUpload({ id, patient }: Summary): Upload {
  const [progress, setProgress] = useState<UploadProgress>();
  const stopping = useRef<AbortController>(undefined);
  const isShown = useRef(true);
  useEffect(() => {
    isShown.current = true;
    return () => void (isShown.current = false);
  }, []);

  function onProgress(now: UploadProgress): void {
    // A long upload must not be cut short by the sign-out of its idle user.
    markActive();
    setProgress(now);
  }

  const { mutate, reset, isPending, error, variables } = useMutation({
    async mutationFn({ files, fields }: { files: File[]; fields: RecordingOptions['fields'] }) {
      const stop = (stopping.current = new AbortController());
      const unsubscribe = login.subscribe(() => stop.abort());
      addEventListener('beforeunload', (event) => event.preventDefault(), { signal: stop.signal });
      try {
        await api.uploadRecording(id, files, { fields, onProgress, signal: stop.signal });
        notifications.show({ message: `Uploaded the recording of ${listedName(patient)}` });
      } catch (failure) {
        const title = `The recording of ${listedName(patient)} was not accepted`;
        if (!isShown.current && !stop.signal.aborted)
          notifications.show({ color: 'red', title, message: explain(failure), autoClose: false });
        throw failure;
      } finally {
        unsubscribe();
        stop.abort();
      }
      await refresh();
    },
  });

  return {
    progress,
    isRunning: isPending,
    error: error?.name === 'AbortError' ? undefined : error,
    fields: variables?.fields,
    start: (files, fields, onSuccess) => mutate({ files, fields }, { onSuccess }),
    pause: () => stopping.current?.abort(),
    forget() {
      setProgress(undefined);
      reset();
    },
  };
}
