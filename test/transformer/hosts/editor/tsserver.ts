// A real tsserver, spoken to as an editor does.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Starts the tsserver of the package in the folder `typescript`, for files below `dir`. */
export function startServer(typescript, dir, more = []) {
  const log = join(dir, "tsserver.log");
  const args = ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--logVerbosity", "normal"];
  const child = fork(join(typescript, "lib/tsserver.js"), [...args, ...more, "--logFile", log], {
    execArgv: [],
  });
  const exit = once(child, "exit");
  onTestFinished(async () => void (child.kill(), await exit));

  let seq = 0;
  const waiting = new Map();
  child.on("message", (message) => waiting.get(message.request_seq)?.(message));
  async function request(command, args) {
    child.send({ seq: ++seq, type: "request", command, arguments: args });
    const response = await Promise.race([
      new Promise((resolve) => waiting.set(seq, resolve)),
      exit,
    ]);
    if (!response.success) throw new Error(`${command} failed: ${response.message ?? response}`);
    return response.body;
  }

  /** Opens a file. Its edits stay in the server, as in an editor that has not saved. */
  async function open(name) {
    const file = join(dir, name);
    let text = readFileSync(file, "utf8");
    await request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const indexOf = ({ line, offset }) =>
      text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, offset - 1);
    const locationOf = (index) => {
      const lines = text.slice(0, index).split("\n");
      return { line: lines.length, offset: lines.at(-1).length + 1 };
    };
    async function change(textChanges) {
      for (const { start, end, newText } of textChanges.toReversed()) {
        text = text.slice(0, indexOf(start)) + newText + text.slice(indexOf(end));
      }
      await request("updateOpen", { changedFiles: [{ fileName: file, textChanges }] });
    }
    const diagnostics = () => request("semanticDiagnosticsSync", { file });
    return {
      text: () => text,
      diagnostics,
      /** Each error as its code and the text that it underlines. */
      errors: async () =>
        (await diagnostics()).map(
          ({ code, start, end }) => `${code} ${text.slice(indexOf(start), indexOf(end))}`,
        ),
      replace(old, newText) {
        const at = text.indexOf(old);
        if (at < 0) throw new Error(`There is no ${old} in:\n${text}`);
        return change([{ start: locationOf(at), end: locationOf(at + old.length), newText }]);
      },
      /** The quick fixes of one of `diagnostics()`, each with a function that applies it. */
      async fixes({ code, start, end }) {
        const range = {
          startLine: start.line,
          startOffset: start.offset,
          endLine: end.line,
          endOffset: end.offset,
        };
        const actions = await request("getCodeFixes", { file, ...range, errorCodes: [code] });
        return actions.map(({ description, changes }) => ({
          description,
          apply: () => change(changes[0].textChanges),
        }));
      },
      hover: async (word) =>
        (await request("quickinfo", { file, ...locationOf(text.indexOf(word)) })).displayString,
    };
  }
  return { request, open, log: () => readFileSync(log, "utf8") };
}
