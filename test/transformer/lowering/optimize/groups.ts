// Random modules of functions that call each other. In a body, ①②③④ each stand for the name of
// some function that is in scope there.
import fc from "fast-check";
import { any, choose, list, often, t } from "../random/grammar.js";

const callee = any("①", "②", "③", "④", "check");
const plain = choose(
  often(5, any("a", "b", "v()", "next()")),
  any("undefined", "reenter()", "function () {}", "class {}", "{ a }", "// why\n a"),
);

/** `e` is an expression, and the result one that gives a Result. */
function results(e) {
  const call = choose(often(6, t`${callee}(${e})`), t`${callee}(${e}, ${e})`, t`${callee}()`);
  const built = choose(often(4, t`Ok(${e})`), often(4, t`Err(${e})`), any("Ok()"));
  const known = choose(built, call);
  return {
    call,
    result: choose(
      often(30, known),
      often(8, t`flip() ? ${known} : ${known}`),
      often(2, t`(${e}, ${known})`),
      t`(flip() ? ${known} : flip() ? ${known} : ${known})`,
      often(2, t`(held = external(${e})).ok ? ${known} : ${any("held", "fallback")}`),
      choose(t`external(${e})`, t`${call}.map(log)`, any("panic('stop')", "Ok(...[a])")),
    ),
  };
}

function expressions(e) {
  const { call, result } = results(e);
  const operand = choose(often(6, call), often(2, t`external(${e})`), result, any("maybe(a)"));
  const converter = choose(
    often(2, t`(error) => [error, ${e}]`),
    t`() => (${e})`,
    t`(...errors) => [errors, ${e}]`,
    t`(Err) => { if (flip()) return [Err]; log(reenter()); }`,
    t`(error) => { for (const item of items()) if (flip()) return [error, ${e}]; }`,
    often(2, any("convert", "world.convert", "(reenter(), convert)")),
  );
  return choose(
    often(8, t`try$(${operand})`),
    often(4, t`try$(${choose(often(2, operand), t`check(${e})`)}, ${converter})`),
    often(2, t`see(${call})`),
    choose(t`[${e}, ${e}]`, t`(flip() && (${e}))`, t`(flip() ? ${e} : ${e})`),
  );
}

const shallow = choose(often(2, plain), expressions(plain));
const expression = fc.oneof(
  { withCrossShrink: true },
  plain,
  often(3, expressions(plain)),
  expressions(shallow),
);
const { result, call } = results(shallow);

const simple = choose(
  often(10, t`log(${expression});`),
  often(8, t`if (flip()) return ${result};`),
  t`{ const r = ${choose(call, any("external(a)"))}; if (!r.ok) return r; }`,
  t`{ const [x = ${expression}] = items(); log(x); }`,
  often(2, any("log(reenter());", "if (flip()) throw next();")),
  choose(
    often(3, t`if (flip()) return ${result};`),
    any("if (flip()) return;", "{ const Ok = Err; if (flip()) return Ok(a); }"),
    t`[a].map(${callee}).forEach(see);`,
  ),
);

function statements(s) {
  const some = t`${s} ${list(s, " ", 1)}`;
  const cleanup = choose(often(5, any("log(reenter());")), often(3, t`see(${call});`), s);
  return choose(
    often(4, t`for (const item of items()) { ${some} }`),
    often(4, t`try { ${some} } finally { ${cleanup} }`),
    often(2, t`{ using resource = disposable(); ${some} }`),
    often(2, t`try { ${some} } catch (error) { log(error); ${s} }`),
    t`do try { ${some} } finally { if (flip()) continue; } while (false);`,
    // The inner `finally` cancels a return that began while another was under way.
    t`try { ${s} } finally { do try { ${s} } finally { continue; } while (false); }`,
    t`switch (flip()) { case true: ${s} default: ${s} }`,
    t`while (flip()) { ${some} }`,
    t`for (using resource = disposable(); flip(); ) { ${s} }`,
  );
}

const nested = choose(often(2, simple), statements(simple));
const statement = fc.oneof(
  { withCrossShrink: true },
  often(4, simple),
  often(2, statements(simple)),
  statements(nested),
);
const ending = choose(
  often(14, t`return ${result};`),
  t`if (flip()) return Ok(a);`,
  t`switch (flip()) { case true: return ${result}; ${any("default", "case 0")}: return ${result}; }`,
  t`for (;;) { if (flip()) ${any("break", "return Ok(a)")}; if (flip()) return ${result}; }`,
  t`try { return ${result}; } catch { ${any("", "return Err(a);")} }`,
);
const opening = choose(
  often(20, any("")),
  often(2, any("using first = disposable();")),
  any("log(inner()); function inner() { return a; }"),
  any("var twice; function twice() {}", "log(arguments.length);", "log(typeof this);"),
);

const member = fc.record({
  home: any("module", "module", "module", "closure", "class"),
  form: any("declaration", "declaration", "arrow", "concise", "expression", "reassigned"),
  parameters: any("a, b", "a, b", "a, b = next()", "a = 1, b", "a, ...b", "a, { b } = { b: 2 }"),
  body: t`${opening} ${list(statement, "\n", 2)}\n${ending}`,
  concise: result,
});

export const groups = fc.record({
  members: fc.array(member, { minLength: 2, maxLength: 4 }),
  trace: any(false, false, false, true),
  // One in twenty is an ES module, which TypeScript turns into CommonJS.
  route: any("tsc", ...Array(19).fill("transformSource")),
  markerFrom: any("trymark/interop", ...Array(5).fill("trymark")),
  seed: fc.nat(),
});

const homes = ["module", "closure", "class"];

/** A module that hands `world.start` its entries: functions that call the members in every way. */
export function renderGroup({ members, route, markerFrom }) {
  const named = members.map((it, index) => ({ ...it, name: `f${index}` }));
  const callable = ({ home, name }) => (home === "class" ? `this.#${name}` : name);
  const define = ({ home, form, name, parameters, body, concise }) => {
    const visible = named.filter((it) => homes.indexOf(it.home) <= homes.indexOf(home));
    const fill = (text) =>
      text.replace(/[①-④]/gu, (it) => callable(visible["①②③④".indexOf(it) % visible.length]));
    const block = `{\nif (spent()) return Ok(0);\n${fill(body)}\n}`;
    if (home === "class") return `#${name}(${parameters}) ${block}`;
    const arrowBlock = block.replace("arguments.length", "0");
    return {
      declaration: `function ${name}(${parameters}) ${block}`,
      arrow: `const ${name} = (${parameters}) => ${arrowBlock};`,
      concise: `const ${name} = (${parameters}) => spent() ? Ok(0) : ${fill(concise)};`,
      expression: `const ${name} = function (${parameters}) ${block};`,
      reassigned: `function ${name}(${parameters}) ${block}\nentries.push(() => (${name} = external)(1));`,
    }[form];
  };
  const at = (home) => named.filter((it) => it.home === home);
  const definitions = (home) => at(home).map(define).join("\n");
  const entries = named.flatMap((it, index) => [
    `() => Ok(try$(${callable(it)}(next())))`,
    index % 2 ? `() => ${callable(it)}(next(), 2)` : `async () => Ok([try$(${callable(it)}(1))])`,
  ]);
  const first = callable(named[0]);
  const steps = `yield Ok(try$(${first}(1))); yield Ok(try$(${first}(2), (error) => [error]));`;
  entries.push(
    `() => { for (const it of function* () { ${steps} }.call(this)) log(see(it), reenter()); return Ok(); }`,
  );
  const outside = at("module").map(({ name }) => name);
  const take = (names, from) =>
    route === "tsc" ? `import ${names} from "${from}";` : `const ${names} = require("${from}");`;
  return `"use strict";
${take("{ Err, Ok, panic }", "trymark")}
${take("{ try$ }", markerFrom)}
const { log, v, next, flip, spent, see, external, maybe, items, disposable, reenter, convert } = world;
const entries = [];
const fallback = world.remember(Ok("fallback"));
let held;
function check(a) { return flip() ? Err(a) : Ok(a); }
${definitions("module")}
function closure() {
${definitions("closure")}
new (class {
${definitions("class")}
constructor() { world.start([...entries, ${entries.join(", ")}], [${outside}]); }
})();
}
closure();`;
}
