import type { Problems } from '../problems/Problems.js';
import { quote } from '../problems/spelling.js';
import { isList, isObject, isSchema, type JsonObject } from '../values/json.js';
import { MAX_SCHEMA_DEPTH, MAX_SCHEMA_NODES } from '../values/limits.js';
import { escapeToken, percentDecode, splitPointer, toPointer, valueAt } from '../values/pointer.js';
import { draftNamed, draftOf, type Draft } from './draft.js';
import {
  LIST_KEYWORDS,
  NAMED_KEYWORDS,
  SCHEMA_KEYWORDS,
  SINGLE_KEYWORDS,
  TESTING_KEYWORDS,
  type SchemaNode,
} from './node.js';
import { toRegExp } from './patterns.js';
import type { OtherSchemas, Schema } from './Schema.js';

/** Stands in for the URI of a schema that has no `$id`. */
const ANONYMOUS = 'schema:/';

type Setting = Pick<SchemaNode, 'base' | 'draft' | 'barren'>;

function splitUri(reference: string, base: string): [document: string, fragment: string] | undefined {
  const [, address, fragment] = /^([^#]*)#?(.*)$/s.exec(reference) ?? [];
  try {
    return [address ? new URL(address, base).href : base, fragment];
  } catch {
    return undefined;
  }
}

function whyBarren(keyword: string, { keywords }: SchemaNode): string | undefined {
  if (TESTING_KEYWORDS.some((testing) => testing === keyword)) return `under \`${keyword}\` has no field to report on`;
  if ((keyword === 'then' || keyword === 'else') && keywords.if === undefined)
    return `under \`${keyword}\` needs an \`if\``;
  if (keyword === 'additionalItems' && !isList(keywords.items))
    return 'under `additionalItems` needs `items` as a list';
  return undefined;
}

/** The `schemas` option as pairs of URI and document. */
export function documentsOf(schemas: OtherSchemas = {}): [string, Schema][] {
  if (!isList(schemas)) return Object.entries(schemas as Record<string, Schema>);
  return (schemas as Schema[]).map((schema, index) => {
    const uri = isObject(schema) ? (schema.$id ?? schema.id) : undefined;
    if (typeof uri !== 'string')
      throw new TypeError(`schemas[${index}] has no $id. Give it one, or pass an object by URI.`);
    return [uri, schema];
  });
}

/** A schema and the documents that it may refer to, indexed as nodes. The schemas themselves are never changed. */
export class Documents {
  readonly root: SchemaNode;
  /** Indexed by path only once a reference asks. */
  private readonly nodes: SchemaNode[] = [];
  private readonly byPath = new Map<string, SchemaNode>();
  private readonly byUri = new Map<string, SchemaNode>();
  private readonly open = new Map<object, SchemaNode>();
  private count = 0;

  constructor(
    schema: unknown,
    others: OtherSchemas | undefined,
    private readonly problems: Problems,
  ) {
    if (!isSchema(schema)) problems.at('#')('invalid-schema', 'A schema must be an object or a boolean.');
    const draft = draftOf(schema);
    this.root = this.addDocument(isSchema(schema) ? schema : true, '', ANONYMOUS, draft);
    for (const [uri, document] of documentsOf(others)) {
      if (!isSchema(document)) throw new TypeError(`The schema given for ${JSON.stringify(uri)} is not an object.`);
      const name = uri.replace(/#$/, '');
      this.addDocument(document, name, splitUri(name, this.root.base)?.[0] ?? name, draftOf(document, draft));
    }
  }

  /** The schema that `reference`, written in `from`, names. */
  resolve(reference: string, from: SchemaNode): SchemaNode | undefined {
    const [uri, encoded] = splitUri(reference, from.base) ?? [reference, ''];
    const fragment = percentDecode(encoded) ?? encoded;
    const document = this.byUri.get(uri);
    // Validators know the meta-schemas, and those hold no rules.
    if (!document) return draftNamed(uri) && this.add(true, `${uri}#`, from);
    if (fragment === '' || fragment === '/') return document;
    if (!fragment.startsWith('/')) return this.byUri.get(`${document.base}#${fragment}`);
    const tokens = splitPointer(fragment);
    const path = document.path + toPointer(tokens);
    const target = valueAt(document.keywords, tokens);
    for (const node of this.nodes.splice(0)) this.byPath.set(node.path, node);
    return this.byPath.get(path) ?? (isSchema(target) ? this.add(target, path, document) : undefined);
  }

  private addDocument(schema: JsonObject | boolean, name: string, base: string, draft: Draft): SchemaNode {
    const node = this.add(schema, `${name}#`, { base, draft, barren: undefined });
    this.register(base, node);
    return node;
  }

  private register(uri: string, node: SchemaNode): void {
    if (!this.byUri.has(uri)) this.byUri.set(uri, node);
  }

  private add(schema: JsonObject | boolean, path: string, setting: Setting): SchemaNode {
    const written = typeof schema === 'boolean' ? { ...(!schema && { enum: [] }) } : schema;
    // An object that contains itself, as dereferencing tools make, is read as a reference to itself.
    const enclosing = this.open.get(written);
    const keywords = enclosing || this.isOverLimit(path) ? {} : written;
    const id = keywords.$id ?? (setting.draft === 4 ? keywords.id : undefined);
    const [base, anchor] = (typeof id === 'string' && splitUri(id, setting.base)) || [setting.base, ''];
    const node: SchemaNode = {
      id: this.count++,
      keywords,
      path,
      base,
      draft: setting.draft,
      barren: setting.barren,
      single: {},
      lists: {},
      named: {},
      children: [],
      patterns: [],
      refs: enclosing ? [enclosing] : [],
      optional: undefined,
      discriminated: undefined,
      leadsToRules: false,
      cycle: undefined,
      kinds: undefined,
    };
    this.nodes.push(node);
    if (base !== setting.base) this.register(base, node);
    for (const name of [anchor, keywords.$anchor, keywords.$dynamicAnchor]) {
      if (name && typeof name === 'string') this.register(`${base}#${name}`, node);
    }
    const holders = Object.keys(keywords).filter((keyword) => SCHEMA_KEYWORDS.has(keyword));
    if (holders.length === 0) return node;
    this.open.set(keywords, node);
    for (const keyword of holders) this.addChildren(node, keyword, keywords[keyword]);
    this.open.delete(keywords);
    return node;
  }

  private isOverLimit(path: string): boolean {
    if (this.open.size >= MAX_SCHEMA_DEPTH) {
      this.problems.at(path)('limit', `The schema is nested more than ${MAX_SCHEMA_DEPTH} deep.`);
    } else if (this.count >= MAX_SCHEMA_NODES) {
      this.problems.at('#')('limit', `The schema has more than ${MAX_SCHEMA_NODES} parts.`);
    } else {
      return false;
    }
    return true;
  }

  private addChildren(node: SchemaNode, keyword: string, value: unknown): void {
    const isIn = <Keyword extends string>(keywords: readonly Keyword[], word: string): word is Keyword =>
      (keywords as readonly string[]).includes(word);
    const path = `${node.path}/${keyword}`;
    const addChild = (schema: unknown, childPath: string): SchemaNode => {
      const setting = { base: node.base, draft: node.draft, barren: node.barren ?? whyBarren(keyword, node) };
      const child = this.add(isSchema(schema) ? schema : true, childPath, setting);
      node.children.push(child);
      return child;
    };

    if (isList(value)) {
      if (isIn(LIST_KEYWORDS, keyword))
        node.lists[keyword] = Array.from(value, (item, at) => addChild(item, `${path}/${at}`));
    } else if (isIn(SINGLE_KEYWORDS, keyword)) {
      if (isSchema(value)) node.single[keyword] = addChild(value, path);
    } else if (isObject(value) && (keyword === '$defs' || keyword === 'definitions')) {
      for (const [name, schema] of Object.entries(value)) {
        if (isSchema(schema)) this.add(schema, `${path}/${escapeToken(name)}`, { ...node, barren: undefined });
      }
    } else if (isObject(value) && isIn(NAMED_KEYWORDS, keyword)) {
      const children = (node.named[keyword] = new Map<string, SchemaNode>());
      for (const [name, schema] of Object.entries(value)) {
        if (isSchema(schema)) children.set(name, addChild(schema, `${path}/${escapeToken(name)}`));
      }
      if (keyword === 'patternProperties')
        for (const [pattern, child] of children) this.addPattern(node, pattern, child);
    }
  }

  private addPattern(node: SchemaNode, pattern: string, child: SchemaNode): void {
    try {
      node.patterns.push([toRegExp(pattern), child]);
    } catch {
      this.problems.at(child.path)('invalid-schema', `${quote(pattern)} is not a regular expression.`);
    }
  }
}
