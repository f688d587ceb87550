// Finds credentials in the errors of other libraries, such as the request in an HTTP client's.

/**
 * The groups are what stands before a credential:
 *
 * 1. `token=` in a query, `"token":"` in JSON, or `Cookie: ` in a raw request. Only the name of a
 *    header counts before a bare colon, so that "Unexpected token: }" stays readable.
 * 2. `//user:` in a URL.
 */
const credential =
  /((?:authorization|cookie|api.?key|private.?key|auth\b|passw|secret|token|credential)\w{0,20}(?:=|": ?")|(?:authorization|cookie|api.?key): )[^&"\n]+|(\/\/[^/:]*:)[^/\s]+(?=@)/gi;

export const maskText = (text: string): string => text.replace(credential, "$1$2[Masked]");

/** Whether what stands under this name is a credential. */
export const isSecretName = (name: unknown): unknown =>
  typeof name === "string" && `${name}=x`.match(credential);
