// A language server in a process of its own, spoken to as an editor does. For tests and benchmarks.
import { spawn, type ChildProcess } from "node:child_process";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
} from "vscode-languageserver/node";

export interface Server {
  readonly child: ChildProcess;
  readonly connection: MessageConnection;
}

export const uriOf = (path: string): string => pathToFileURL(path).href;

/** Runs Node with `args`, and initialises the server for `folders`. */
export async function startServer(
  args: readonly string[],
  folders: readonly string[],
): Promise<Server> {
  const child = spawn(process.execPath, args, {
    cwd: folders[0],
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  // Whatever the server asks for, such as a registration, is granted.
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    capabilities: {},
    workspaceFolders: folders.map((name) => ({ name, uri: uriOf(name) })),
  });
  await connection.sendNotification("initialized", {});
  return { child, connection };
}
