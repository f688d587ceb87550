// Random programs, in a notation that render.ts writes out once with try$ and once with yield.
import fc from "fast-check";

/** A template whose holes are filled by arbitraries. */
export const t = (texts, ...holes) =>
  fc.tuple(...holes).map((parts) => texts.reduce((all, text, i) => all + parts[i - 1] + text));
export const any = (...choices) => fc.constantFrom(...choices);
export const words = (text) => any(...text.split(" "));
export const often = (weight, arbitrary) => ({ weight, arbitrary });
export const list = (item, separator, maxLength = 3) =>
  fc.array(item, { maxLength }).map((items) => items.join(separator));
export const choose = (...choices) =>
  fc.oneof(...choices.map((it) => (it.weight ? it : often(1, it))));

/** Locals, a parameter, one that a closure writes, an outer one, and names like our temporaries. */
const variable = words("a b result value captured outer");
const name = words("p q");
const operator = words("+ - * / % < == === | & << in instanceof");
const logical = words("&& || ??");
const assignment = words("= = += -= *= **= |= >>>= &&= ||= ??=");
const leaf = choose(
  often(5, variable),
  often(4, any("v()", "o()", "o()", "this", "fixed", "world.shared")),
  any("0", "2", '"s"', "null", "undefined", "[]", "{}", "change()").map((it) => `(${it})`),
  any("(function () {})", "(() => a)", "(class {})", "⇑", "⤊o()⤋"),
  often(8, any("⟦r(v())⟧", "⟦r(o())⟧", "⟦r(a)⟧", "⟦given⟧", "⟦maybe(o())⟧")),
);

function expressions(e, s, pattern) {
  const marker = t`⟦r(${e})⟧`;
  const item = choose(often(5, e), t`...${e}`);
  const args = list(item, ", ");
  const member = choose(t`${e}.${name}`, t`${e}[${e}]`, t`${e}.#own`);
  const target = choose(variable, member, t`(${member}⟅)`);
  const link = choose(t`.${name}`, t`[${e}]`, t`(${args})`, t`‼.${name}`);
  const optional = choose(t`?.${name}`, t`?.[${e}]`, t`?.(${args})`);
  const links = list(choose(link, optional), "", 2);
  const chain = t`${choose(e, member)}${optional}${links}`;
  const callee = choose(e, often(2, member), t`(${member}⟅)`, t`(${chain}.p)`, t`(${e}?.[${e}])`);
  const key = choose(name, t`[${e}]`, any("1", '"__proto__"'));
  const property = choose(
    often(4, t`${choose(name, t`[${e}]`, any("1"))}: ${e}`),
    variable,
    any("__proto__", "m() { return super.p; }"),
    t`...${e}`,
    t`get ${key}() { return log("getter"); }`,
  );
  const converter = choose(
    e,
    t`(error) => ⦃[error, ${e}]⦄`,
    t`(${variable}) => ⦃${e}⦄`,
    t`(a, b = 4, ...others) => ⦃[a, b, others, ${e}]⦄`,
    any("(given) => ⦃[given]⦄"),
    t`(...errors) => ⦃errors⦄`,
    t`({ length } = "") => ⦃length⦄`,
    t`(a) => ⟨${s} ${choose(any(""), t`return ${e};`)}⟩`,
  );
  const attribute = choose(
    t`${words("p data-q key")}={${e}}`,
    t`{...${e}}`,
    t`p=<i q={${e}} />`,
    any('q="s"'),
  );
  const child = choose(t`{${e}}`, any("text"), t`<b>{${e}}</b>`, t`<>{${e}}</>`);
  const jsx = fc
    .tuple(words("div Tag world.shared this.p"), list(attribute, " "), list(child, ""))
    .map(([tag, attributes, children]) => `<${tag} ${attributes}>${children}</${tag}>`);
  const element = choose(t`[${e}]() {}`, t`static [${e}] = log("field");`, t`get [${e}]() {}`);

  return choose(
    often(4, marker),
    choose(t`⟦⟦r(r(${e}))⟧⟧`, t`⟦maybe(${e})⟧`),
    often(3, t`⟪${choose(t`r(${e})`, t`maybe(${e})`, any("given"))}⦙${converter}⟫`),
    often(
      30,
      choose(
        often(2, t`${e} ${operator} ${e}`),
        t`${e} ${operator} ${e} ${operator} ${e}`,
        t`"./" + ${e} + "/" + ${e} ${any("+", "+", "-")} ${e} + ${e}`,
        often(2, t`${e} ${logical} ${e}`),
        t`${e} && ${e} && ${e} || ${e}`,
        often(2, t`${e} ? ${e} : ${e}`),
        t`${e}, ${e}`,
        often(4, t`${target} ${assignment} ${e}`),
        t`${variable} *= ${e} * ${e}`,
        often(2, t`${pattern(target)} = ${e}`),
        choose(t`${target}++`, t`--${target}`),
        t`${words("! - typeof void")} ${e}`,
        t`delete ${choose(t`${e}.p`, t`${e}[${e}]`, t`${e}?.[${e}]`, t`${e}?.p(${args}).q`, marker)}`,
        t`#own in ${e}`,
        often(4, t`${callee}(${args})`),
        t`${callee}?.(${args})`,
        choose(t`list.push(${args})`, t`Math.max(${args})`, t`⇈(${args})`),
        t`new (${e})(${args})`,
        often(2, member),
        often(3, chain),
        t`[${list(choose(often(5, item), any("")), ", ")}]`,
        often(3, t`{ ${list(property, ", ", 4)} }`),
        t`{ p: ${e}, __proto__: ${e}, q: ${e} }`,
        t`\`<\${${e}}|\${${e}}>\``,
        t`${callee}\`<\${${e}}|\${${e}}>\``,
        t`class ${choose(any(""), t`extends ${t`(${e}, Base)`}`)} { ${list(element, " ", 2)} }`,
        jsx,
        t`⌛${e}`,
        often(2, choose(often(3, t`⤊${e}⤋`), t`⇶${e}⬱`)),
        t`${e}⟅`,
        choose(t`(() => ⟨${s}⟩)()`, t`(() => ⦃${e}⦄)()`),
      ).map((it) => `(${it})`),
    ),
  );
}

/** `target` gives the places that a pattern writes to. */
function patterns(e, target) {
  const flat = (leaf) => {
    const element = choose(leaf, often(2, t`${leaf} = ${e}`));
    const property = t`${choose(often(2, name), t`[${e}]`, any("0x10"))}: ${element}`;
    // V8 evaluates a first target such as `f().p` before it finds the source to be null, against
    // the standard. A computed key puts that right.
    const first = property.map((it) => it.replace(/^(\w+): (?![✱[{]|\w+( =|$))/, '["$1"]: '));
    // Nor does it close the iterator when such a target of a rest is left early.
    const rest = target.map((it) => (/^(✱|\w+)$/.test(it) ? it : "a"));
    const items = list(choose(often(5, element), any("")), ", ");
    return choose(
      t`[${items}]`,
      t`[${element}, ...${rest}]`,
      t`{ ${first}, ${list(property, ", ", 2)} }`,
      t`{ ${first}, ...${target} }`,
    );
  };
  return flat(choose(often(4, target), flat(target)));
}

/** `e`, beside code that captures or reads `shadowed`: a name that is also declared further out. */
function usingShadowed(e) {
  const use = choose(often(3, any("later(() => shadowed)")), any("log(shadowed)"));
  return choose(
    t`(${use}, ${e})`,
    often(2, t`⟦r((${use}, ${e}))⟧`),
    t`(${e}, ⟦r(${use})⟧)`,
    t`⟪r(${e})⦙() => ⦃${use}⦄⟫`,
  );
}

const declareShadowed = any("let shadowed = o();", "const shadowed = 7;", "class shadowed {}");

/** Code that moves above a class, a loop or a switch, and names what is declared in it. */
function shadowing(e, s, pattern) {
  const head = usingShadowed(e);
  const peek = t`⟦r((peek = () => shadowed, ${head}))⟧`;
  const declaration = choose(
    t`class shadowed extends (${head}, Base) { [${choose(e, head)}]() {} }`,
    t`class shadowed { [${head}]() {} [${e}]() {} }`,
    t`class shadowed extends (${peek}, Base) { static p = log(peek()); }`,
    t`class shadowed { static { log(peek()); } [(${peek}, "p")]() {} }`,
  );
  const each = choose(
    any("shadowed"),
    t`{ p: shadowed = ${e} }`,
    t`[shadowed, ${pattern(any("✱"))}]`,
  );
  const early = choose(e, t`⟦r(((shadowed) => shadowed)(${e}))⟧`, any("2"));
  const late = any("(later(() => shadowed), 2)", "(later(() => shadowed), 0)");
  return choose(
    often(2, t`{ ${declaration} log(shadowed); ${any("", "shadowed = o();")} }`),
    t`log(${declaration});`,
    often(
      2,
      t`⌈⁅for (${words("const let")} ${each} ${words("of in")} ${head}) { tick(); log(shadowed); ${s} }⁆⌉`,
    ),
    t`switch (${choose(e, any("2"))}) { case ${early}: ; ${s} case ${late}: ${declareShadowed} default: log(1); }`,
  );
}

function statements(e, s, pattern) {
  const fresh = any("✱");
  const binding = choose(fresh, pattern(fresh));
  const declarators = t`${binding} = ${e}${list(t`, ${binding} = ${e}`, "", 2)}`;
  const maybe = (arbitrary) => choose(any(""), often(3, arbitrary));
  const shadow = t`let ${variable} = 7;`;
  const body = choose(t`{ tick(); ${s} }`, t`{ ${shadow} tick(); ${s} }`, t`if (tick()) ${s}`);
  const turns = choose(
    any("let i = 0"),
    t`let i = 0, j = ${e}`,
    t`let i = [${e}].length`,
    t`let j = later(() => i), i = (${e}, 0)`,
  );
  const counted = choose(t`{ tick(); log(i); ${s} }`, t`{ tick(); later(() => i); ${s} }`);
  const each = choose(t`${words("const let var")} ${binding}`, t`${e}[${e}]`, pattern(variable));
  const loop = choose(
    t`while (${e}) ${body}`,
    t`do ${body} while (${e});`,
    t`for (${maybe(e)}; ${maybe(e)}; ${maybe(e)}) ${body}`,
    t`for (${words("const let var")} ${declarators}; ${e}; ${maybe(e)}) ${body}`,
    t`for (${turns}; ${choose(any("i < 3"), t`i < 3 && ${e}`)}; ${choose(any("i++"), t`i++, ${e}`)}) ${counted}`,
    often(2, t`for ${any("", "⌛")}(${each} of ${e}) ${body}`),
    t`for (${each} in ${e}) ${body}`,
  );
  // Without the semicolon, TypeScript reads `case (a): try {` as the start of an arrow.
  const clause = t`case ${choose(e, any("2"))}: ${maybe(t`; ${s}`)} ${any("", "break;")}`;
  const clauses = list(clause, " ", 2);
  const handler = choose(t`(${binding}) { ⚑ ${s} }`, t`{ ${s} }`, t`(${binding}) { ${shadow} ⚑ }`);

  return choose(
    often(5, t`log(${e});`),
    often(5, t`${e};`),
    choose(t`return ${e};`, t`throw ${e};`),
    often(2, t`if (${e}) ${any("↺", "↯", "↻", "↓")};`),
    often(4, t`{ ⁅${words("const let var")} ${declarators}; ⚑⁆ ${s} }`),
    t`{ ⁅${any("", "⌛")}using ✱ = o(${e}), ✱ = o(${e});⁆ ${s} }`,
    often(
      2,
      t`if (${e}) ${s} ${maybe(t`else ${s}`)}`.map((it) => `{ ${it} }`),
    ),
    t`{ if (${e}) ${e}; else if (${e}) ${e}; else ${s} }`,
    often(6, t`⌈⁅${loop}⁆⌉`),
    often(
      2,
      t`switch (${choose(e, any("2"))}) { ${clauses} ${maybe(t`default: ${s}`)} ${clauses} }`,
    ),
    often(3, t`try { ${s} } ⁅catch ${handler}⁆ ${maybe(t`finally { ${s} }`)}`),
    t`try { ${s} } finally { ${s} }`,
    t`{ class Local extends (${e}, Base) { [${e}]() {} } log(Local); }`,
    often(4, shadowing(e, s, pattern)),
    often(2, t`{ ${s} ${s} }`),
  );
}

let expression = leaf;
let statement = t`log(${leaf});`;
const levels = [];
for (let depth = 0; depth < 3; depth++) {
  const [e, s] = [expression, statement];
  const pattern = (target) => patterns(e, target);
  // Shallow parts keep programs small, and are what a failing one shrinks to.
  expression = fc.oneof({ withCrossShrink: true }, leaf, often(3, expressions(e, s, pattern)));
  const inner = depth === 0 ? leaf : e;
  statement = fc.oneof({ withCrossShrink: true }, s, often(4, statements(inner, s, pattern)));
  levels.push(t`log(${expression});`, t`${expression};`, often(2, statement));
}

export const programs = fc.record({
  statements: fc.array(choose(...levels), { minLength: 1, maxLength: 4 }),
  isAsync: fc.boolean(),
  isGenerator: any(false, false, true),
  hasComments: fc.boolean(),
  route: any("tsc", "transformSource", "transformSource", "after updates", "after copies"),
  seed: fc.nat(),
});

/** A switch with tests that may use its own variable. Where one has to move, error 90112 is right. */
export const switchThatMayBeRefused = (() => {
  const test = choose(often(2, leaf), any("2"), usingShadowed(leaf));
  const clause = t`case ${test}: ; ${any("", "log(1);", "break;")}`;
  return t`switch (2) { ${list(clause, " ", 2)} ${clause} ${declareShadowed} ${list(clause, " ", 2)} }`;
})();
