/** Without the Unicode flag, `\p{L}`, `\u{41}`, `\A` and `[:alpha:]` would be read as plain letters, which nobody means. */
const MISREAD = /\\(?![bBcdDfknrsStuvwWx])[a-zA-Z]|\\u\{|\[:\w+:\]/;

/**
 * A schema's pattern as a regular expression. It is a Unicode one, as in Ajv, unless it is sound only without that flag:
 * OpenAPI 3.0 and many generators write ECMA 5.1, where `\-` is a dash.
 * @throws {SyntaxError} If it is neither.
 */
export function toRegExp(source: string, flags = 'u'): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    if (MISREAD.test(source.replaceAll('\\\\', ''))) throw error;
    return new RegExp(source);
  }
}
