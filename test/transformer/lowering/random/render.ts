// Writes out the notation of grammar.ts:
//   ⟦r⟧ ⟪r⦙convert⟫   a marker                    ⟨statements⟩ ⦃value⦄   an arrow's body
//   ⌈loop⌉            a loop that may get a label  ↺ ↯ ↻ ↓   continue and break, without and with it
//   ⁅…⁆               the reach of new names       ✱ ⚑       a new name; log those in reach
//   ⟅ ‼               type syntax                  ⌛ ⇑ ⇈     await, super.p and super.m, where allowed
//   ⤊e⤋ ⇶e⬱           in a generator, yield e, and yield* [e]

const withMarker = {
  "⟦": "try$(",
  "⟧": ")",
  "⟪": "try$(",
  "⦙": ", ",
  "⟫": ")",
  "⟨": "{ ",
  "⟩": " }",
  "⦃": "(",
  "⦄": ")",
  "⟅": " as any",
  "‼": "!",
  "⤊": "(yield (",
  "⤋": "))",
  "⇶": "(yield* [(",
  "⬱": ")])",
};

const withYield = {
  "⟦": "(yield ",
  "⟧": ")",
  "⟪": "(isOk(held = ",
  "⦙": ") ? valueOf(held) : yield converting(held)((0, ",
  "⟫": ")))",
  "⟨": "drive(function* () { ",
  "⟩": " }.call(this))",
  "⦃": "drive(function* () { return (",
  "⦄": "); }.call(this))",
  "⟅": "",
  "‼": "",
  "⤊": "(yield item((",
  "⤋": ")))",
  "⇶": "(yield* [item((",
  "⬱": "))])",
};

/** Settles what depends on the code around it, which is the same in both forms. */
function resolve(text, { isAsync, isGenerator }) {
  const functions = [{ isTop: true, loops: [] }];
  const reaches = [[]];
  let count = 0;
  const expand = (sign, at) => {
    const { isTop, loops } = functions.at(-1);
    const loop = loops.at(-1);
    if ("⟨⦃".includes(sign)) functions.push({ isTop: false, loops: [] });
    if ("⟩⦄".includes(sign)) functions.pop();
    if (sign === "⌈") loops.push(at % 2 ? `loop${++count}` : "");
    if (sign === "⌉") loops.pop();
    if (sign === "⁅") reaches.push([]);
    if (sign === "⁆") reaches.pop();
    if (sign === "✱") reaches.at(-1).push(`x${++count}`);
    const label = loops.findLast(Boolean) ?? "";
    const jump = (word) => (loop === undefined ? "log(0)" : word);
    return (
      {
        "⌈": loops.at(-1) ? `${loops.at(-1)}: ` : "",
        "⌉": "",
        "⁅": "",
        "⁆": "",
        "✱": `x${count}`,
        "⚑": `log(${reaches.at(-1)?.join(", ")});`,
        "↺": jump("continue"),
        "↯": jump("break"),
        "↻": jump(`continue ${label}`),
        "↓": jump(`break ${label}`),
        "⌛": isAsync && isTop ? "await " : "",
        ...(!(isGenerator && isTop) && { "⤊": "(", "⤋": ")", "⇶": "(", "⬱": ")" }),
        "⇑": isTop ? "super.p" : "this.p",
        "⇈": isTop ? "super.m" : "this.m",
      }[sign] ?? sign
    );
  };
  return text.replace(/[^ -~\n]/gu, expand);
}

function addComments(source) {
  return source.replace(/[(,?] |\(|=> |&& /g, (gap, at) =>
    at % 7 === 0 ? `${gap}// line\n` : at % 7 === 1 ? `${gap}/* block\n*/ ` : gap,
  );
}

/** The body of a function of `world` that gives a class, in both forms. */
export function render(program, markerFrom = "trymark") {
  const { statements, isAsync, isGenerator, hasComments } = program;
  const guarded = statements.map((it) => `try { ${it} } catch (error) { log("caught", error); }`);
  const body = resolve(guarded.join("\n"), program);
  const spell = (signs) => body.replace(/[^ -~\n]/gu, (sign) => signs[sign]);
  const write = (code, header, star) => `"use strict";
${header}
const { log, v, o, r, maybe, tick, later, h, Base, drive, converting, isOk, valueOf, item, whilePaused } = world;
let outer = o(), Tag = o(), shadowed = "outside", held, peek;
const __proto__ = o(), fixed = o();
return class extends Base {
  #own = o();
  ${isAsync ? "async " : ""}${star}run(b, given) {
    let a = o(), result = v(), value = o(), captured = o();
    const list = [];
    const change = () => { captured = o(); outer = o(); Tag = o(); };
    whilePaused(change);
    later(() => [a, b, result, value, captured, outer, list]);
    ${code}
    return "end";
  }
};`;
  const marked = hasComments ? addComments(spell(withMarker)) : spell(withMarker);
  return {
    marked: write(marked, `const { try$ } = require("${markerFrom}");`, isGenerator ? "*" : ""),
    reference: write(spell(withYield), "", "*"),
  };
}
