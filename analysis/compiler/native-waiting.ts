// TypeScript 7's synchronous client sends a request and blocks until the answer comes. This file
// puts that time to use, through the client's private channel as 7.1 has it.
import type { Api } from "./native-api.js";

interface PrivateApi {
  readonly client?: { readonly channel?: { readTuple?: () => void } };
}

/**
 * Makes `request`, and runs `prepare` while the compiler works on it. `prepare` only fills caches
 * for later steps, and must not use the API. So nothing is lost but time if a later release lacks
 * the channel and it is not run, or if it throws: the later step meets the same error.
 */
export function whileWaiting<T>(api: Api, request: () => T, prepare: () => unknown): T {
  // Each part is tested before it is used.
  const channel = (api as PrivateApi).client?.channel;
  const read = channel?.readTuple;
  if (!channel || typeof read !== "function") return request();
  channel.readTuple = () => {
    channel.readTuple = read;
    try {
      prepare();
    } catch {
      // The answer has to be read, or the next request would get it.
    }
    read.call(channel);
  };
  try {
    return request();
  } finally {
    channel.readTuple = read;
  }
}
