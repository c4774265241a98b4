import { _, type Ajv } from 'ajv';
import { isNullableAlone, mapSchemas, toRegExp, type JsonObject } from '../core/host.js';

/** Stands for `nullable: true` in a schema without a `type`, which Ajv refuses. */
const OR_NULL = 'rjsf-constraints-nullable';

const rewritten = new WeakMap<object, unknown>();

/** The same object each time, since Ajv knows a compiled schema by its identity. */
function withoutLoneNullable<Schema>(schema: Schema): Schema {
  if (typeof schema !== 'object' || schema === null) return schema;
  if (!rewritten.has(schema)) {
    let isChanged = false;
    const copy = mapSchemas(schema, (each): JsonObject => {
      if (typeof each.nullable !== 'boolean' || each.type !== undefined) return each;
      isChanged = true;
      return { ...each, nullable: undefined, [OR_NULL]: isNullableAlone(each) || undefined };
    });
    rewritten.set(schema, isChanged ? copy : schema);
  }
  return rewritten.get(schema) as Schema;
}

/** Lets one of our own Ajvs compile what OpenAPI 3.0 allows: `nullable` without a `type`, and patterns of ECMA 5.1. */
export function teachOpenApi(ajv: Ajv): void {
  if (ajv.getKeyword(OR_NULL)) return;
  const [first] = ajv.RULES.rules.find(({ type }) => !type)?.rules ?? [];
  // Ajv closes the `if` after the schema's other keywords, so `null` skips them all.
  ajv.addKeyword({
    keyword: OR_NULL,
    before: first.keyword,
    code: ({ gen, data }) => void gen.if(_`${data} !== null`),
  });
  const { code } = ajv.opts;
  if (code.regExp.code === 'new RegExp') code.regExp = Object.assign(toRegExp.bind(null), { code: 'new RegExp' });
  // RJSF hands Ajv whole schemas and parts of them by many ways, which all end in these two.
  const [compile, addSchema] = [ajv.compile.bind(ajv), ajv.addSchema.bind(ajv)];
  ajv.compile = ((schema: JsonObject, isMeta?: boolean) =>
    compile(withoutLoneNullable(schema), isMeta)) as Ajv['compile'];
  ajv.addSchema = (schema, ...rest) => addSchema(withoutLoneNullable(schema), ...rest);
}
