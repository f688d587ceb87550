// Runs the user's code in a worker, inside a frame that has no origin and may load nothing.
// The worker keeps an endless loop from freezing the page, and the frame keeps the code from the page.

const TIME_LIMIT = 3000;
const MOST_LINES = 500;

/** A line of output, or null once the module has run to its end. */
type Message = string | null;

/** The worker's code. It is sent as text, so it can use nothing from outside itself. */
function work(): void {
  const show = (value: unknown): string => {
    const isData =
      Array.isArray(value) || (value instanceof Object && value.toString === {}.toString);
    try {
      return isData ? JSON.stringify(value) : String(value);
    } catch {
      return Object.prototype.toString.call(value);
    }
  };
  const print = (...values: unknown[]): void => postMessage(values.map(show).join(" "));
  Object.assign(console, { log: print, info: print, warn: print, error: print });
  addEventListener("error", (event) => (print("Uncaught", event.error), event.preventDefault()));
  addEventListener("unhandledrejection", (event) => print("Uncaught", event.reason));

  onmessage = async ({ data: modules }: MessageEvent<Record<string, string>>): Promise<void> => {
    const loaded = new Map<string, { exports: object }>();
    const evaluate = (name: string, kind: string): unknown => {
      if (!(name in modules)) throw new Error(`The playground has no module "${name}".`);
      const module = { exports: {} };
      loaded.set(name, module);
      const body = `return ${kind} (module, exports, require) => {${modules[name]}\n}`;
      return new Function(body)()(module, module.exports, load);
    };
    const load = (name: string): object => (
      loaded.has(name) || evaluate(name, ""),
      loaded.get(name)!.exports
    );
    try {
      await evaluate("main", "async");
    } catch (error) {
      print("Uncaught", error);
    }
    postMessage(null);
  };
}

const FRAME = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:">
<script>
  onmessage = ({ data: [code, modules], ports: [page] }) => {
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    let count = 0;
    worker.onmessage = ({ data }) => (count++ > ${MOST_LINES} ? worker.terminate() : page.postMessage(data));
    worker.postMessage(modules);
  };
</script>`;

/** Runs `modules.main`, and gives each line of its output to `print`. Gives a function that stops it. */
export function runInSandbox(
  modules: Readonly<Record<string, string>>,
  print: (line: string) => void,
): () => void {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.sandbox.add("allow-scripts");
  const { port1: own, port2: theirs } = new MessageChannel();
  let lines = 0;
  let hasEnded = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = (reason?: string): void => {
    clearTimeout(timer);
    own.close();
    frame.remove();
    if (reason) print(reason);
  };
  own.onmessage = ({ data }: MessageEvent<Message>): void => {
    if (data === null) hasEnded = true;
    else if (++lines > MOST_LINES) stop(`Stopped after ${MOST_LINES} lines.`);
    else print(String(data).slice(0, 10_000));
  };
  frame.onload = (): void => {
    frame.contentWindow?.postMessage([`(${work.toString()})()`, modules], "*", [theirs]);
    // Timers may still print after the module's end, so it lives until the limit either way.
    timer = setTimeout(
      () => stop(hasEnded ? "" : `Stopped after ${TIME_LIMIT / 1000} seconds.`),
      TIME_LIMIT,
    );
  };
  document.body.append(frame);
  return () => stop();
}
