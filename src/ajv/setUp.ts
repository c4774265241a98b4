import Ajv, { type Options as AjvOptions } from 'ajv';
import Ajv04 from 'ajv-draft-04';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import {
  RULE_KEYWORDS,
  documentsOf,
  draftNamed,
  draftOf,
  isObject,
  type Draft,
  type Options,
  type Schema,
} from '../core/host.js';
import { teachOpenApi } from './openApi.js';

const DRAFT_7 = { AjvClass: Ajv, metaSchema: 'http://json-schema.org/draft-07/schema' };

/** Draft 7 only adds to draft 6, so it serves for both. */
const DRAFTS: Record<Draft, { AjvClass: unknown; metaSchema: string }> = {
  4: { AjvClass: Ajv04, metaSchema: 'http://json-schema.org/draft-04/schema' },
  6: DRAFT_7,
  7: DRAFT_7,
  2019: { AjvClass: Ajv2019, metaSchema: 'https://json-schema.org/draft/2019-09/schema' },
  2020: { AjvClass: Ajv2020, metaSchema: 'https://json-schema.org/draft/2020-12/schema' },
};

export function ajvClassFor(draft: Draft): typeof Ajv {
  return DRAFTS[draft].AjvClass as typeof Ajv;
}

export function metaSchemaOf(draft: Draft): string {
  return DRAFTS[draft].metaSchema;
}

/** RJSF compiles copies of a draft-4 schema, and Ajv would refuse the second for having the same `id`. */
export function ajvOptionsFor(draft: Draft): AjvOptions {
  return draft === 4 ? { addUsedSchema: false } : {};
}

/** Teaches Ajv the rule keywords, OpenAPI's ways, every spelling of the draft's URI, and the other documents. Safe to repeat. */
export function introduce(ajv: Ajv, schema: Schema, others: Options['schemas'], draft = draftOf(schema)): void {
  teachOpenApi(ajv);
  for (const keyword of RULE_KEYWORDS) if (!Object.hasOwn(ajv.RULES.keywords, keyword)) ajv.addKeyword(keyword);
  const documents = documentsOf(others);
  // `getSchema` would compile it.
  const isKnown = (uri: string): boolean => Object.hasOwn(ajv.schemas, uri.replace(/#$/, ''));
  for (const document of [schema, ...documents.map(([, other]) => other)]) {
    const uri = isObject(document) ? document.$schema : undefined;
    if (typeof uri === 'string' && draftNamed(uri) && !isKnown(uri))
      ajv.addMetaSchema({ $ref: metaSchemaOf(draft) }, uri);
  }
  for (const [uri, document] of documents) {
    if (!isKnown(uri) && document !== schema) ajv.addSchema(document, uri);
  }
}
