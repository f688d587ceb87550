// Brings the elements of playground.md to life.
import { javascript } from "@codemirror/lang-javascript";
import { setDiagnostics } from "@codemirror/lint";
import { oneDark } from "@codemirror/theme-one-dark";
import { basicSetup, EditorView, minimalSetup } from "codemirror";
import lz from "lz-string";
import type { Compiled, Source } from "./compiler.js";
import { runInSandbox } from "./sandbox.js";

/** The code of each example, by its title, which is its first line. */
const examples = new Map(
  Object.values(
    import.meta.glob<string>("./examples/*", { query: "?raw", import: "default", eager: true }),
  ).map((code) => [code.slice("// ".length, code.indexOf("\n")), code]),
);

/** How long typing must pause before the code is checked, in milliseconds. */
const PAUSE = 250;

/** Gives a function that ends it all. */
export function startPlayground(root: HTMLElement, compilerUrl: string): () => void {
  // Each is in playground.md.
  const part = <T extends HTMLElement>(id: string): T => root.querySelector<T>(`#${id}`)!;
  const [trace, optimize] = [part<HTMLInputElement>("trace"), part<HTMLInputElement>("optimize")];
  const [choice, output] = [part<HTMLSelectElement>("example"), part("output")];
  const compiler = new Worker(compilerUrl);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopRun = (): void => {};

  const link = new URLSearchParams(location.hash.slice(1));
  const linked = lz.decompressFromEncodedURIComponent(link.get("code") ?? "");
  trace.checked = link.has("trace");
  optimize.checked = link.has("optimize");
  choice.append(...[...examples.keys()].map((title) => new Option(title)));
  if (linked)
    choice.prepend(Object.assign(new Option("Examples", "", true, true), { disabled: true }));

  const looks = (label: string) => [
    oneDark,
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
  const editor = new EditorView({
    parent: part("source"),
    doc: linked || examples.get(choice.value),
    extensions: [
      basicSetup,
      javascript({ typescript: true }),
      looks("TypeScript"),
      EditorView.updateListener.of(({ docChanged }) => docChanged && checkSoon()),
    ],
  });
  const emitted = new EditorView({
    parent: part("emitted"),
    extensions: [minimalSetup, javascript(), looks("JavaScript"), EditorView.editable.of(false)],
  });

  const source = (): Source => ({
    code: editor.state.doc.toString(),
    trace: trace.checked,
    optimize: optimize.checked,
  });
  const replace = (view: EditorView, insert = ""): void =>
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
  const compile = (given: Source): Promise<Compiled> =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }: MessageEvent<Compiled>) => resolve(data);
      compiler.postMessage(given, [port2]);
    });

  function keepInAddress(): void {
    const flags = [trace, optimize].filter(({ checked }) => checked).map(({ id }) => `&${id}`);
    history.replaceState(
      history.state,
      "",
      `#code=${lz.compressToEncodedURIComponent(source().code)}${flags.join("")}`,
    );
  }

  function checkSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => (keepInAddress(), void check()), PAUSE);
  }

  async function check(): Promise<void> {
    const given = source();
    const { problems, emitted: text } = await compile(given);
    if (JSON.stringify(given) !== JSON.stringify(source())) return;
    replace(emitted, text ?? "// Nothing is emitted until the errors are mended.");
    const diagnostics = problems.map(({ fixes, ...problem }) => ({
      ...problem,
      severity: "error" as const,
      actions: fixes.map(({ title, edits }) => ({
        name: title,
        apply(): void {
          const changes = edits.map(({ start, end, text }) => ({
            from: start,
            to: end,
            insert: text,
          }));
          if (source().code === given.code) editor.dispatch({ changes });
        },
      })),
    }));
    editor.dispatch(setDiagnostics(editor.state, diagnostics));
    const lines = problems.map(
      ({ from, message }) => `Line ${editor.state.doc.lineAt(from).number}: ${message}`,
    );
    part("problems").textContent = lines.join("\n") || "No problems.";
  }

  choice.onchange = () => replace(editor, examples.get(choice.value));
  trace.onchange = optimize.onchange = checkSoon;
  part("run").onclick = async () => {
    const compiled = await compile(source());
    stopRun();
    output.textContent = compiled.emitted === undefined ? "Mend the errors first." : "";
    if (compiled.emitted !== undefined)
      stopRun = runInSandbox(compiled.modules, (line) => output.append(`${line}\n`));
  };
  part("share").onclick = async () => {
    keepInAddress();
    const copied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    output.textContent = copied
      ? "The link is copied."
      : "The address of this page now holds the code.";
  };
  compiler.onerror = () => (part("problems").textContent = "The compiler could not be loaded.");
  void check();

  return () => {
    clearTimeout(timer);
    stopRun();
    compiler.terminate();
    editor.destroy();
    emitted.destroy();
  };
}
