import { readCursor, writeCursor } from '@beatbox/platform';
import { z } from 'zod';

// The lists of a study are paged by position.

export function sliceOf({ cursor, limit }: { cursor?: string; limit: number }): { fromIndex: number; limit: number } {
  return { fromIndex: readCursor(cursor, z.int().min(0)) ?? 0, limit };
}

export function withCursor<Listed extends { nextIndex: number | null }>(
  listed: Listed,
): Listed & { nextCursor: string | null } {
  return { ...listed, nextCursor: listed.nextIndex === null ? null : writeCursor(listed.nextIndex) };
}
