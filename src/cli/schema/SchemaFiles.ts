import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { metaSchemaOf } from '../../ajv/setUp.js';
import {
  draftOf,
  isObject,
  isSchema,
  percentDecode,
  quote,
  splitPointer,
  suggest,
  valueAt,
  type Problem,
  type Schema,
} from '../../core/host.js';
import type { ServerOptions } from '../../server/index.js';
import { Failure } from '../input/Failure.js';
import { readDocument } from '../input/readDocuments.js';
import type { Document, Position } from '../input/SourceText.js';
import { LinkedFiles, baseOf, type FilePart } from './LinkedFiles.js';
import { locateProblem } from './locateProblem.js';
import { adaptOlderApi } from './olderApis.js';
import { directionAt, isSchemaPart, partAt, partsIn, type Part } from './parts.js';
import { optionsOf, shorten, type StoredFiles } from './StoredFiles.js';

const ZONE_KEYWORD = 'x-constraints-zone';

function apiVersionOf(document: unknown): string | undefined {
  const version = valueAt(document, ['openapi']) ?? valueAt(document, ['swagger']);
  return typeof version === 'string' || typeof version === 'number' ? String(version) : undefined;
}

/** Swagger 2 and OpenAPI 3.0, whose schemas are a dialect of draft 4. */
const isOlderApi = (version = ''): boolean => /^(2|3$|3\.0)/.test(version);

/** A file of nothing but definitions is taken like an API document, or its rules would pass unseen. */
function isApi(document: unknown): boolean {
  const keywords = Object.keys(isObject(document) ? document : {}).filter(
    (key) => !/^(\$schema|\$?id|title|description|\$comment)$/.test(key),
  );
  const onlyDefines =
    keywords.length > 0 && keywords.every((key) => ['definitions', '$defs', 'components'].includes(key));
  return onlyDefines || apiVersionOf(document) !== undefined;
}

function select(document: unknown, pointer: string): Part {
  const root: Part = { value: document, pointer: '', kind: isApi(document) ? 'api' : 'schema', levels: 0 };
  const value = valueAt(document, splitPointer(pointer));
  if (/^(\/|$)/.test(pointer) && isSchema(value))
    return partAt(root, pointer) ?? { value, pointer, kind: 'schema', levels: 0 };
  if (pointer === '') throw new Failure('A schema must be an object.');
  const definitions = ['/definitions', '/components/schemas', '/$defs']
    .flatMap((section) => partAt({ ...root, kind: 'api' }, section) ?? [])
    .flatMap(partsIn)
    .map((part) => part.pointer);
  throw new Failure(
    `There is no schema at ${quote(`#${pointer}`)}${suggest(pointer, definitions, (name) => `#${name}`)}`,
  );
}

/** The schema that an argument such as `api.yaml#/definitions/Status` names, with the local files that it refers to. */
export class SchemaFiles {
  readonly stored: StoredFiles;
  readonly options: ServerOptions;
  private readonly apiVersion: string | undefined;

  static async open(argument: string, stdin: AsyncIterable<Buffer>): Promise<SchemaFiles> {
    const hash = existsSync(argument) ? -1 : argument.lastIndexOf('#');
    const [path, fragment] = hash < 0 ? [argument, ''] : [argument.slice(0, hash), argument.slice(hash + 1)];
    if (/^https?:\/\//i.test(path)) throw new Failure('Nothing is fetched; save the schema to a file.');
    const document = await readDocument(path, stdin);
    const location = pathToFileURL(path).href;
    const file = { document, location, uri: baseOf(document, location) };
    const selected = { ...select(document.value, percentDecode(fragment) ?? fragment), file };
    const linked = new LinkedFiles(stdin);
    await linked.explore(selected);
    return new SchemaFiles(selected, linked);
  }

  private constructor(
    readonly selected: FilePart,
    readonly linked: LinkedFiles,
  ) {
    this.apiVersion = apiVersionOf(selected.file.document.value);
    const files = [...linked.byUri.values()];
    const others = files.filter((file) => file !== selected.file || !this.isWholeFile);
    this.stored = {
      schemas: Object.fromEntries(others.map((file) => [file.uri, linked.schemaOf(file)])),
      isApi: this.apiVersion !== undefined,
      names: new Map(files.map((file) => [file.uri, file === selected.file ? '' : file.document.source.file])),
      references: [...linked.references],
    };
    this.options = optionsOf(this.stored);
    if (isOlderApi(this.apiVersion) && isSchemaPart(selected)) {
      const direction = directionAt(select(selected.file.document.value, ''), selected.pointer);
      adaptOlderApi(this.referenceTo(selected), this.stored.schemas, direction);
    }
  }

  get documents(): Document[] {
    return [...this.linked.byUri.values()].map(({ document }) => document);
  }

  /** Every schema that the argument stands for: one, or all those of an API document. */
  all(): Schema[] {
    return this.isWholeFile ? [this.wholeFile()] : this.linked.outermost.map((part) => this.referenceTo(part));
  }

  one(): Schema {
    if (isSchemaPart(this.selected)) return this.all()[0];
    const { file = this.selected.file, pointer = '/components/schemas/Name' } = this.linked.outermost.at(0) ?? {};
    const what = this.selected.pointer === '' ? 'an API document' : 'not itself a schema';
    throw new Failure(`This is ${what}; name one of its schemas, as in \`${file.document.source.file}#${pointer}\`.`);
  }

  /** A `schemaPath` with the file's name in place of its URI, and without any for the main file. */
  shorten(schemaPath: string): string {
    return shorten(schemaPath, this.stored);
  }

  locate<Found extends Omit<Problem, 'code'> & { code: string }>(problem: Found): Found & Position {
    const [uri, pointer] = problem.schemaPath.split(/#(.*)/s);
    const file = this.linked.byUri.get(uri) ?? this.selected.file;
    const { document } = file;
    let [message] = problem.message.split('\n');
    const reference = valueAt(document.value, splitPointer(pointer));
    if (problem.code === 'unresolved-ref' && typeof reference === 'string' && !reference.startsWith('#'))
      message = whyUnresolved(reference, this.linked.failureAt(reference, file));
    message = message.replace(/in the `(rules|functions)` option/, 'with `--rules FILE`');
    const position = document.source.position(locateProblem(document, problem));
    return { ...position, ...problem, message, schemaPath: this.shorten(problem.schemaPath) };
  }

  /** A problem, for a command that needed the schema to be sound. */
  failureOf(problem: Problem): Failure {
    const { file, line, column, excerpt, message } = this.locate(problem);
    return new Failure(message, { file, line, column, excerpt });
  }

  private get isWholeFile(): boolean {
    return this.selected.pointer === '' && isSchemaPart(this.selected);
  }

  /** The file's schema as the root, as a server would have it. It is told where it is only if it names other files. */
  private wholeFile(): Schema {
    const { file } = this.selected;
    const schema = this.linked.schemaOf(file);
    const id = draftOf(schema) === 4 ? 'id' : '$id';
    if (!isObject(schema) || this.linked.references.size === 0 || URL.canParse(String(schema[id]))) return schema;
    return { ...schema, [id]: file.uri };
  }

  private referenceTo({ file, pointer, value }: FilePart): Schema {
    const version = this.apiVersion;
    const draft = version === undefined ? draftOf(value, draftOf(file.document.value)) : isOlderApi(version) ? 4 : 2020;
    return {
      $schema: metaSchemaOf(draft),
      [ZONE_KEYWORD]: valueAt(value, [ZONE_KEYWORD]) ?? valueAt(file.document.value, [ZONE_KEYWORD]),
      $ref: `${file.uri}#${pointer.split('/').map(encodeURIComponent).join('/')}`,
    };
  }
}

function whyUnresolved(reference: string, failure: Failure | undefined): string {
  if (/^[a-z][\w+.-]*:\/\//i.test(reference) && !reference.startsWith('file:'))
    return `${quote(reference)} is a URL, and nothing is fetched; save it to a file and refer to that.`;
  if (!failure) return `There is no schema at ${quote(reference)}.`;
  return `${[failure.where?.file, failure.where?.line].filter(Boolean).join(':')} cannot be read. ${failure.message}`;
}
