// Finds secrets in the errors of other libraries, such as the request in an HTTP client's, or the
// parameters in an ORM's. Every sink asks here. docs/wire.md states what is found.
import { host } from "../errors/host.js";
import type { Fields } from "../values/recognise.js";

export const MASKED = "[Masked]";

/** What is masked inside an error: nothing in ours, secrets in any other, and values too in an ORM's. */
export type Masking = typeof NOTHING | typeof SECRETS | typeof QUERY_VALUES;
export const NOTHING = 0;
export const SECRETS = 1;
const QUERY_VALUES = 2;

/** Only our errors have both a version and a kind. A revived one of another library has a brand too. */
export function isOurs(error: Fields): unknown {
  return error.trymark && error.kind && !error["~trymark"];
}

/** `outer` is the masking of the error that this one is in, as a driver's is in an ORM's. */
export function maskingIn(error: Error & Fields, outer?: Masking): Masking {
  if (isOurs(error)) return NOTHING;
  const isDrizzles = typeof error.query === "string" && error.params;
  const isTypeOrms = error.driverError || error.entityClass;
  return isDrizzles || isTypeOrms || /^Sequelize/.test(error.name)
    ? QUERY_VALUES
    : outer || SECRETS;
}

/** A name is secret if it has one of these words in it. `auth` counts only at its end. */
const SECRET_WORDS =
  /authorization|cookie|api.?key|private.?key|passw|passphrase|secret|token|credential|auth(?![\w.-])/i;

/** Where the ORMs and their drivers keep the values of a query or a row. */
const QUERY_FIELDS =
  /^(params|parameters|args|criteria|detail|where|fields|values?|instance|record)$/;

/** What `addSecrets` has been given. Every copy of the package reads it, so its shape cannot change. */
export interface TeamSecrets {
  readonly names: readonly RegExp[];
  readonly patterns: readonly RegExp[];
}
export const teamKey: unique symbol = Symbol.for("trymark.secrets");
export const shared = host as { readonly [teamKey]?: TeamSecrets };

/** Whether what stands under this name is to be masked whole. */
export function isSecretName(name: unknown, masking?: Masking): unknown {
  return (
    typeof name === "string" &&
    (SECRET_WORDS.test(name) ||
      (masking === QUERY_VALUES && QUERY_FIELDS.test(name)) ||
      shared[teamKey]?.names.some((words) => words.test(name)))
  );
}

// In each pattern below, the first group is kept and the rest of the match is the secret.

/** What may follow a secret name in any text. */
const AFTER_NAME = [
  /(=)[^&"\n]+/y, // token=…& in a query or a form
  /(="|"\s*:\s*")(\\.|[^"\\])+/y, // "token":"…" up to the closing quote, past any escaped one
  /("\s*:\s*)[\d.-]+/y, // "token":123
  // A list, a record, or JSON inside a string. Only a parser could find their end, so all the rest goes.
  /("\s*:\s*(?=[[{])|\\+"\s*:)(?!\[Masked])[^]+/y,
];
const AFTER_NAME_AT_LINE_START = /(: ?).+/y; // a line of a raw request
const AFTER_HEADER_NAME = /(: ).+/y; // a header that a sentence quotes

const IN_ANY_TEXT = [
  /(\/\/[^/:]*:)[^/\s]+(?=@)/g, // the password in a URL
  // The end of Drizzle's message, and of TypeORM's `… of type "User" matching: …`. Other errors may quote them.
  /(\nparams: |" matching: )[^]+/g,
];

/** Where the messages of ORMs and databases quote a value. */
const IN_QUERY_ERRORS = [
  /(: |value )"[^]+/g, // Postgres: invalid input syntax for type uuid: "…"
  /(entry '|value: ')((?!' for )[^])+/g, // MySQL: Duplicate entry '…' for key
];

/** Sequelize and mysql2 write values into a query. Escapes vary, so all goes from the first string or number. */
const IN_SQL = /([^\w$])\d[^]*|'[^]*/;

/** `text` without its secrets. `name` is that of the property that holds it. */
export function maskText(text: string, masking?: Masking, name?: unknown): string {
  const places = [...IN_ANY_TEXT];
  if (masking === QUERY_VALUES)
    places.push(...IN_QUERY_ERRORS, ...(name === "sql" ? [IN_SQL] : []));
  for (const pattern of shared[teamKey]?.patterns ?? []) text = text.replace(pattern, MASKED);
  for (const place of places) text = text.replace(place, `$1${MASKED}`);
  // Most text has no secret word anywhere, and need not be read name by name.
  return isSecretName(text) ? maskNamedValues(text) : text;
}

/** A key of JSON with its opening quote, which may have spaces, or else a word such as `user[api_key]`. */
const NAMES = /"[\w .-]+(?=\\*"\s*:)|[\w.%[\]-]+/g;

/** Reads each name once, and each secret value once, so it takes linear time. */
function maskNamedValues(text: string): string {
  let masked = "";
  let copiedTo = 0;
  for (const { 0: name, index } of text.matchAll(NAMES)) {
    if (index < copiedTo || !isSecretName(name)) continue;
    for (const form of formsAfter(name, text[index - 1])) {
      const nameEnd = (form.lastIndex = index + name.length);
      const found = form.exec(text);
      if (!found) continue;
      masked += `${text.slice(copiedTo, nameEnd)}${found[1]}${MASKED}`;
      copiedTo = form.lastIndex;
      break;
    }
  }
  return masked + text.slice(copiedTo);
}

/** A bare colon counts only after the name of a header, so that "Unexpected token: }" stays readable. */
function formsAfter(name: string, characterBefore: string | undefined): RegExp[] {
  const isHeader = /-|(authorization|cookie|key)$/i.test(name);
  const startsLine = characterBefore ? characterBefore === "\n" : isHeader;
  if (startsLine) return [...AFTER_NAME, AFTER_NAME_AT_LINE_START];
  return isHeader ? [...AFTER_NAME, AFTER_HEADER_NAME] : AFTER_NAME;
}
