// The part of JSON Schema that describes the rules' options. ESLint reads the same descriptions.

export type Schema = { description?: string } & (
  | { type: "boolean" }
  | { type: "string"; enum?: string[]; minLength?: number; pattern?: string }
  | { type: "array"; items: Schema; minItems?: number }
  | {
      type: "object";
      additionalProperties: false;
      properties: Record<string, Schema>;
      required?: string[];
    }
  | { oneOf: Schema[] }
);

export function fitsSchema(value: unknown, schema: Schema): boolean {
  if ("oneOf" in schema) return schema.oneOf.some((each) => fitsSchema(value, each));
  switch (schema.type) {
    case "boolean":
      return typeof value === "boolean";
    case "string":
      return (
        typeof value === "string" &&
        value.length >= (schema.minLength ?? 0) &&
        (schema.enum?.includes(value) ?? true) &&
        new RegExp(schema.pattern ?? "").test(value)
      );
    case "array":
      return (
        Array.isArray(value) &&
        value.length >= (schema.minItems ?? 0) &&
        value.every((item) => fitsSchema(item, schema.items))
      );
    case "object":
      return (
        isRecord(value) &&
        (schema.required ?? []).every((key) => key in value) &&
        Object.entries(value).every(
          ([key, each]) =>
            Object.hasOwn(schema.properties, key) && fitsSchema(each, schema.properties[key]!),
        )
      );
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
