// Starts the project's own `trymark lsp` for each workspace folder in which a script is opened.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];

/** By the path of their folder. None where trymark is too old. */
const clients = new Map<string, LanguageClient | undefined>();

export function activate(context: vscode.ExtensionContext): void {
  const outputChannel = vscode.window.createOutputChannel("trymark", { log: true });
  const serveAll = (): void =>
    vscode.workspace.textDocuments.forEach((it) => serve(it, outputChannel));
  const restart = (): Promise<void> => deactivate().then(serveAll);
  context.subscriptions.push(
    outputChannel,
    vscode.workspace.onDidOpenTextDocument((it) => serve(it, outputChannel)),
    vscode.workspace.onDidChangeWorkspaceFolders(restart),
    vscode.commands.registerCommand("trymark.restart", restart),
  );
  serveAll();
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()].flatMap((client) => client ?? []);
  clients.clear();
  // A client refuses to stop while it is starting. `start` then only waits for that.
  const stopping = running
    .filter((client) => client.needsStop())
    .map((client) => client.start().then(() => client.stop()));
  await Promise.allSettled([tellEditorPlugin(), ...stopping]);
}

function serve(
  { uri, languageId }: vscode.TextDocument,
  outputChannel: vscode.LogOutputChannel,
): void {
  if (!vscode.workspace.isTrusted || uri.scheme !== "file" || !LANGUAGES.includes(languageId))
    return;
  // Of folders within each other, the outermost serves all.
  const folder = vscode.workspace.workspaceFolders
    ?.filter((it) => uri.path.startsWith(`${it.uri.path}/`))
    .sort((a, b) => a.uri.path.length - b.uri.path.length)[0];
  if (!folder || clients.has(folder.uri.fsPath)) return;
  const installed = trymarkFor(uri.fsPath);
  if (!installed) return;
  if (/^0\.[0-2]\./.test(installed.version)) {
    clients.set(folder.uri.fsPath, undefined);
    void vscode.window.showWarningMessage(
      `${folder.name} has trymark ${installed.version}, and the extension needs 0.3 or later.`,
    );
    return;
  }
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*" };
  const client = new LanguageClient(
    "trymark",
    { module: installed.command, args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: "file", language, pattern })),
      workspaceFolder: folder,
      outputChannel,
    },
  );
  clients.set(folder.uri.fsPath, client);
  client.onDidChangeState(() => void tellEditorPlugin());
  // The client itself shows why a server does not start.
  client.start().catch(() => {});
}

/** The trymark that an import in `file` would get. */
function trymarkFor(file: string): { version: string; command: string } | undefined {
  try {
    const path = createRequire(file).resolve("trymark/package.json");
    // Every release has these.
    const { version, bin } = JSON.parse(readFileSync(path, "utf8")) as {
      version: string;
      bin: { trymark: string };
    };
    return { version, command: join(dirname(path), bin.trymark) };
  } catch {
    return undefined;
  }
}

interface TypeScriptExtension {
  getAPI(version: 0): { configurePlugin(name: string, configuration: object): void };
}

/** Has `trymark/editor` keep quiet in the folders that we serve, so that nothing is shown twice. */
async function tellEditorPlugin(): Promise<void> {
  const name = "vscode.typescript-language-features";
  const typescript = await vscode.extensions.getExtension<TypeScriptExtension>(name)?.activate();
  const servedFolders = [...clients].flatMap(([folder, client]) =>
    client?.needsStop() ? [folder] : [],
  );
  typescript?.getAPI(0).configurePlugin("trymark/editor", { servedFolders });
}
