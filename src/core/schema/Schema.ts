/** A JSON Schema of draft 4, 6, 7, 2019-09 or 2020-12. */
export type Schema = object | boolean;

/** Other documents that `$ref` may name: by URI, or a list of schemas that each have an `$id`. */
export type OtherSchemas = Readonly<Record<string, Schema>> | readonly Schema[];
