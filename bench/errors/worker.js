// Times the making of errors in this engine, and prints nanoseconds per error as JSON:
//   node worker.js <rounds>
import { context, defineErrors, setBacktraces } from "trymark";

const AppError = defineErrors("AppError", {
  Io: "cannot read the file",
  Closed: "the connection is closed",
  Missing: ({ key }) => `${key} is missing`,
  Range: ({ key, limit }) => `${key} is over ${limit}`,
  Status: ({ code }) => `got status ${code}`,
  Syntax: ({ line, column }) => `bad syntax at ${line}:${column}`,
  Denied: ({ user }) => `${user} may not do that`,
  Timeout: ({ ms }) => `waited ${ms} ms`,
});

const keys = ["host", "port", "user", "path"];
const cause = { code: "ENOENT" };

/** Each gives the message that it should have for "port". */
const cases = {
  "new Error": [(key) => new Error(`${key} is missing`), "port is missing"],
  "variant with a cause": [() => AppError.Io(cause), "cannot read the file"],
  "variant with a field": [(key) => AppError.Missing({ key }), "port is missing"],
  "variant with two fields and a cause": [
    (key) => AppError.Range({ key, limit: 9, cause }),
    "port is over 9",
  ],
  context: [(key) => context(`reading ${key}`)(cause), "reading port"],
};

/** Each error escapes here, so that the engine cannot skip making it. */
export const made = new Array(64);

function nanosecondsEach(make, count) {
  const start = performance.now();
  for (let index = 0; index < count; index++) made[index & 63] = make(keys[index & 3]);
  return ((performance.now() - start) * 1e6) / count;
}

/** The `+ 0` keeps Bun from dropping the frame as a tail call. */
function atDepth(depth, work) {
  return depth === 0 ? work() : atDepth(depth - 1, work) + 0;
}

setBacktraces(false);
// A program has many variants, so the code that they share must have seen many shapes.
for (let index = 0; index < 1000; index++) {
  made[0] = [
    AppError.Closed(),
    AppError.Status({ code: index }),
    AppError.Syntax({ line: index, column: 1, cause }),
    AppError.Denied({ user: "ada" }),
    AppError.Timeout({ ms: index }),
  ];
}

const samples = {};
for (const [name, [make, message]] of Object.entries(cases)) {
  const error = make("port");
  if (!(error instanceof Error) || error.message !== message)
    throw new Error(`${name} made the wrong error.`);
  samples[name] = [];
}
const warmUp = 5;
for (let round = -warmUp; round < Number(process.argv[2]); round++) {
  for (const [name, [make]] of Object.entries(cases)) {
    const time = atDepth(10, () => nanosecondsEach(make, name === "new Error" ? 5_000 : 100_000));
    if (round >= 0) samples[name].push(time);
  }
}
console.log(JSON.stringify(samples));
