import type { Socket } from 'node:net';
import { LIMITS } from '../limits';

const [START, END, RETURN] = [0x0b, 0x1c, 0x0d];

type Answer = (message: Buffer, isTooLong: boolean) => Promise<Buffer>;

/** Answers a connection's frames one at a time, and reads no further while it does. */
export async function serveMllp(socket: Socket, answer: Answer): Promise<void> {
  let frame: { parts: Buffer[]; size: number } | undefined;
  socket.on('timeout', () => socket.destroy());
  try {
    for await (let chunk of socket as AsyncIterable<Buffer>) {
      while (chunk.length > 0) {
        const [start, end] = [chunk.indexOf(START), frame ? chunk.indexOf(END) : -1];
        // A new start abandons a frame that never ended.
        if (start >= 0 && (end < 0 || start < end)) {
          [frame, chunk] = [{ parts: [], size: 0 }, chunk.subarray(start + 1)];
          continue;
        }
        if (!frame) break;
        const part = end < 0 ? chunk : chunk.subarray(0, end);
        if (frame.size <= LIMITS.messageBytes) frame.parts.push(part);
        frame.size += part.length;
        if (end < 0) break;
        const reply = await answer(Buffer.concat(frame.parts), frame.size > LIMITS.messageBytes);
        await new Promise((written) =>
          socket.write(Buffer.concat([Buffer.of(START), reply, Buffer.of(END, RETURN)]), written),
        );
        [frame, chunk] = [undefined, chunk.subarray(end + 1)];
      }
      // Between messages, a sender may stay connected for ever.
      socket.setTimeout(frame ? LIMITS.silenceMs : 0);
    }
  } catch {
    // A broken connection loses nothing: what had no answer is sent again.
  }
  socket.destroy();
}
