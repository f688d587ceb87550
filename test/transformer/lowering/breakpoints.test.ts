// A breakpoint on a line with a marker, set through the source map in V8's inspector.
import { Session } from "node:inspector";
import { runInThisContext } from "node:vm";
import { generatedPositionFor, LEAST_UPPER_BOUND, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as runtime from "../../../runtime/index.js";
import { transformSource } from "../../../transformer/index.js";
import { createLowering } from "../../../transformer/lowering/index.js";
import { withInlineMap } from "../../../transformer/source/lower-source.js";

const bodies = [
  "const x = @;",
  "let x = 1, y = @;",
  "var { length = @ } = {};",
  "const [x = @] = [];",
  "@;",
  "use(@);",
  "use(use(), @);",
  "list.push(@);",
  "list?.push(@);",
  "list.x = @;",
  "list.x ??= @;",
  "list && use(@);",
  "list ? use(@) : use();",
  "return @;",
  "return list ? @ : 0;",
  "try {\n    throw @;\n  } catch {}",
  "if (@) use();",
  "if (!list) {\n    use();\n  } else if (@) {\n    use();\n  }",
  "while (@) break;",
  "do {\n    use();\n  } while (!@);",
  "for (let i = @; ; ) break;",
  "for (let i = 0; i < @.length; i++) break;",
  "for (const item of @) use();",
  "for (const key in @) use();",
  "outer: while (@) break outer;",
  "switch (@) {}",
  "switch (1) {\n    case @: use();\n  }",
  "class A extends (@, Object) {}",
  "return use({\n    a: use(),\n    b: @,\n  });",
  "use(\n    use(@),\n  );",
  "return (() =>\n    use(@))();",
  "return [...(function* () {\n    yield use(@);\n  })()];",
  "return (async () => {\n    try$(Ok());\n    use(\n      use(@),\n    );\n  })();",
  "return (async () => {\n    try$(Ok());\n    use(@);\n  })();",
];

const routes = {
  transformSource: (source) => transformSource(source, "a.js"),
  "transformSource and esbuild"(source) {
    const lowered = withInlineMap(transformSource(source, "a.js"), "a.js");
    return transformSync(lowered, { sourcemap: true });
  },
  tsc(source) {
    const { outputText, sourceMapText } = ts.transpileModule(source, {
      compilerOptions: { target: ts.ScriptTarget.ES2022, sourceMap: true },
      transformers: { before: [createLowering(ts, { root: "/" })] },
    });
    return { code: outputText, map: sourceMapText };
  },
};

let count = 0;

describe.each(Object.keys(routes))("through %s", (route) => {
  test.for(bodies)("it stops before the call in %j", (body, { onTestFinished }) => {
    const source = `const { Ok, try$ } = require("trymark");
exports.run = function (step, use, list) {
  ${body.replace("@", "try$(step())")}
};`;
    const { code, map } = routes[route](source);
    const trace = new TraceMap(map);
    expect(trace.sources).toHaveLength(1);
    const line = source.split("try$(step())")[0].split("\n").length;
    const leftmost = { source: trace.sources[0], line, column: 0, bias: LEAST_UPPER_BOUND };
    const generated = generatedPositionFor(trace, leftmost);

    const url = `breakpoint-${count++}.js`;
    const exports = {};
    const options = { filename: url, lineOffset: -1 };
    runInThisContext(`(require, exports) => {\n${code}\n}`, options)(() => runtime, exports);
    const events = [];
    const session = new Session();
    session.connect();
    onTestFinished(() => session.disconnect());
    session.on("Debugger.paused", () => (events.push("pause"), session.post("Debugger.resume")));
    session.post("Debugger.enable");
    session.post("Debugger.setBreakpointByUrl", {
      url,
      lineNumber: generated.line - 1,
      columnNumber: generated.column,
    });
    for (const result of [runtime.Ok("ab"), runtime.Err("no")]) {
      exports.run(() => (events.push("call"), result), Array, []);
    }
    expect(events).toEqual(["pause", "call", "pause", "call"]);
  });
});
