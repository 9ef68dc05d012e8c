const MEGABYTE = 2 ** 20;

/** docs/integrators/connector.md states these. */
export const LIMITS = {
  connectionsPerPort: 32,
  /** For a handshake, a message that has begun, or an idle association. */
  silenceMs: 60_000,
  messageBytes: MEGABYTE,
  /** Of the segments that are read, which a held message must carry. */
  readBytes: 60_000,
  ordersPerMessage: 50,
  dicomObjectBytes: 64 * MEGABYTE,
  worklistOrders: 5000,
  recordingBytes: 4096 * MEGABYTE,
  recordingFiles: 100,
  spoolEntries: 100_000,
  /** How long a message is known again. */
  memoryDays: 30,
} as const;
