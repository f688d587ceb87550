// TypeScript 7's synchronous client sends a request and blocks until the answer comes. This file
// puts that time to use, through the client's private channel as 7.1 has it.
import type { Api } from "./native-api.js";

interface Channel {
  readTuple?: () => void;
  writeTuple?: () => void;
}

/**
 * Makes `request`, and runs `prepare` while the compiler works on it. `prepare` only fills caches
 * for later steps, and is stopped if it uses the API. So nothing is lost but time if a later release
 * lacks the channel and it is not run, or if it throws: the later step meets the same error.
 */
export function whileWaiting<T>(api: Api, request: () => T, prepare: () => unknown): T {
  // Each part is tested before it is used.
  const channel = (api as { client?: { channel?: Channel } }).client?.channel;
  const { readTuple, writeTuple } = channel ?? {};
  if (!channel || typeof readTuple !== "function" || typeof writeTuple !== "function")
    return request();
  const restore = (): Channel => Object.assign(channel, { readTuple, writeTuple });
  channel.readTuple = () => {
    channel.writeTuple = () => {
      throw new Error("TypeScript 7 takes one request at a time.");
    };
    try {
      prepare();
    } catch {
      // The answer has to be read, or the next request would get it.
    }
    readTuple.call(restore());
  };
  try {
    return request();
  } finally {
    restore();
  }
}
