// `trymark lsp --stdio`: a language server that runs beside TypeScript's own, and reports only ours.
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  DiagnosticSeverity,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node";
import type { Problem } from "../../analysis/problem.js";
import manifest from "../../package.json" with { type: "json" };
import { fixesIn } from "../../transformer/hosts/editor/examine.js";
import { SCRIPT } from "../../transformer/source/source-files.js";
import { absolute } from "../arguments.js";
import { collectSooner } from "../native/tuning.js";
import { UsageError } from "../usage.js";
import { Workspace } from "./workspace.js";

/** The other open files are checked once typing has paused for this long, in milliseconds. */
const PAUSE = 200;

/** The library takes a turn of the event loop each to read a message, to decode it and to hand it on. */
const TURNS_TO_RECEIVE = 5;

export function lsp(args: readonly string[]): boolean {
  // The library reads the second flag itself, and exits when that process does.
  if (
    !args.includes("--stdio") ||
    args.some((arg) => !/^--(stdio|clientProcessId=\d+)$/.test(arg))
  ) {
    throw new UsageError("lsp is for an editor to run, as: trymark lsp --stdio");
  }
  collectSooner();
  new Server().listen();
  return true;
}

class Server {
  readonly #connection = createConnection(process.stdin, process.stdout);
  readonly #documents = new TextDocuments(TextDocument);
  readonly #workspace = new Workspace({
    onDiskChange: () => this.#schedule(),
    log: (text) => this.#connection.console.error(text),
  });
  /** The documents whose own text has changed since they were checked. They come first. */
  readonly #edited = new Set<string>();
  /** Counts changes. What was worked out before the last one is stale. */
  #changes = 0;

  listen(): void {
    const connection = this.#connection;
    connection.onInitialize(() => ({
      serverInfo: { name: "trymark", version: manifest.version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        // A file's project is found from the file, so any number of folders will do.
        workspace: { workspaceFolders: { supported: true } },
      },
    }));
    this.#documents.onDidChangeContent(({ document }) => {
      const path = pathOf(document.uri);
      if (!path) return;
      this.#workspace.edit(path, document.getText());
      this.#edited.add(document.uri);
      this.#schedule();
    });
    this.#documents.onDidClose(({ document: { uri } }) => {
      const path = pathOf(uri);
      if (!path) return;
      this.#workspace.close(path);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
      this.#schedule();
    });
    connection.onCodeAction((parameters) => this.#codeActions(parameters));
    this.#documents.listen(connection);
    connection.listen();
  }

  #schedule(): void {
    void this.#checkAll(++this.#changes);
  }

  /** Stops as soon as there is a later change, whose own run takes over. */
  async #checkAll(change: number): Promise<void> {
    const isStale = async (): Promise<boolean> => {
      // This lets in the messages that came while we were busy.
      for (let turn = 0; turn < TURNS_TO_RECEIVE; turn++) await nextTurn();
      return change !== this.#changes;
    };
    const edited = [...this.#edited].reverse();
    const others = this.#documents.keys().filter((uri) => !this.#edited.has(uri));
    for (const uri of [...edited, ...others]) {
      if (uri === others[0]) await sleep(PAUSE);
      if (await isStale()) return;
      const [document, path] = [this.#documents.get(uri), pathOf(uri)];
      const findings = path ? await this.#workspace.examine(path, (it) => it.findings) : undefined;
      if (await isStale()) return;
      this.#edited.delete(uri);
      if (!document || !findings) continue;
      const diagnostics = findings.problems.map((it) => diagnosticOf(document, it));
      await this.#connection.sendDiagnostics({ uri, version: document.version, diagnostics });
    }
  }

  async #codeActions({
    textDocument: { uri },
    range,
    context,
  }: CodeActionParams): Promise<CodeAction[]> {
    const [document, path] = [this.#documents.get(uri), pathOf(uri)];
    if (!document || !path || context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    const { version } = document;
    const span = { pos: document.offsetAt(range.start), end: document.offsetAt(range.end) };
    const fixes = await this.#workspace.examine(path, (examined) => fixesIn(examined, span));
    if (document.version !== version) return [];
    return fixes.map(({ title, edits, problem }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(document, problem)],
      edit: {
        changes: {
          [uri]: edits.map(({ start, end, text }) => ({
            range: rangeOf(document, start, end),
            newText: text,
          })),
        },
      },
    }));
  }
}

/** Nothing for a document that is no script on this machine's disks. */
function pathOf(uri: string): string | undefined {
  try {
    const path = absolute(fileURLToPath(uri));
    return SCRIPT.test(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

function rangeOf(document: TextDocument, start: number, end: number): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function diagnosticOf(
  document: TextDocument,
  { node, code, message, severity }: Problem,
): Diagnostic {
  return {
    range: rangeOf(document, node.getStart(), node.end),
    severity: severity === "warn" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    code,
    source: "trymark",
    message,
  };
}
