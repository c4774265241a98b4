import { isObject, isSchema, quote, suggest, type JsonObject, type Schema } from '../../core/host.js';
import { Failure } from '../input/Failure.js';
import { parseJson } from '../input/json.js';
import { findUnsafeNumber, inexactNumbers } from '../input/numbers.js';
import type { Settings } from '../input/settings.js';
import { SourceText, type Document, type Numeral } from '../input/SourceText.js';
import { Discretion } from '../schema/Discretion.js';
import { Refusal, type NamedSchema } from './protocol.js';

/** A request's body, read and checked. */
export interface Request extends Settings {
  /** The schema itself, or the name of one that the command was started with. */
  schema: Schema | string;
  data: unknown;
  context: object | undefined;
}

const isText = (value: unknown): boolean => typeof value === 'string';

/** Other languages write `null` for what they leave out. */
const optional = (fits: (value: unknown) => boolean) => (value: unknown) =>
  value === undefined || value === null || fits(value);

const MEMBERS: Record<keyof Request, [description: string, fits: (value: unknown) => boolean]> = {
  schema: [
    'a schema, or the name of one that the service was started with',
    (value) => isSchema(value) || isText(value),
  ],
  data: ['the data to work on', (value) => value !== undefined],
  context: ['an object', optional(isObject)],
  timeZone: ['an IANA name such as "Europe/Berlin"', optional(isText)],
  locale: ['a language tag such as "de"', optional(isText)],
};

function unreadable({ message, where }: Failure): Refusal {
  return new Refusal(400, message, { line: where?.line, column: where?.column });
}

function parse(text: string): Document {
  try {
    return parseJson(new SourceText('the body', text));
  } catch (error) {
    // Until it is read, nobody knows what in it is secret.
    throw error instanceof Failure ? unreadable(error.withoutData()) : error;
  }
}

function checkMembers(body: unknown): asserts body is JsonObject {
  if (!isObject(body)) throw new Refusal(400, 'The body must be an object with `schema` and `data`.');
  for (const name of Object.keys(body)) {
    if (!Object.hasOwn(MEMBERS, name))
      throw new Refusal(400, `A body has no ${quote(name)}${suggest(name, Object.keys(MEMBERS))}`);
  }
  for (const [name, [description, fits]] of Object.entries(MEMBERS))
    if (!fits(body[name])) throw new Refusal(400, `The body's ${quote(name)} must be ${description}.`);
}

/** Each member of a body as a document of its own, as far as its numbers go. */
function membersOf(body: Document): Partial<Record<string, Document>> {
  const names = Object.keys(body.value as JsonObject);
  const starts = body.locate(names.map((name) => [name])).map(({ start }) => start);
  const numerals = body.numerals();
  return Object.fromEntries(
    names.map((name, at) => {
      const end = starts.at(at + 1) ?? Infinity;
      const own = numerals.filter(({ span }) => span.start >= starts[at] && span.start < end);
      return [name, { ...body, numerals: () => own }];
    }),
  );
}

/** A numeral that has come from another thread, with its methods again. */
function revived(numeral: Numeral): [number, Numeral] {
  return [numeral.value, { ...numeral, source: new SourceText(numeral.source.file, numeral.source.text) }];
}

/** Refuses long numbers as the command line does. */
function checkNumbers(body: Document, named: NamedSchema | undefined): void {
  if (!body.hasRounded && !named?.inexact.length) return;
  const { schema, data, context } = membersOf(body);
  const inexact = named ? new Map(named.inexact.map(revived)) : inexactNumbers([schema as Document]);
  const inData = data && findUnsafeNumber(data, inexact);
  if (inData) {
    const discretion = new Discretion(named?.schema ?? ((body.value as Request).schema as Schema), {
      schemas: named?.files.schemas,
    });
    throw unreadable(discretion.failure(inData));
  }
  const inContext = context && findUnsafeNumber(context, inexact);
  if (inContext) throw unreadable(inContext);
}

/** @throws {Refusal} If the body cannot be read, or names no known schema. */
export function readRequest(text: string, named: ReadonlyMap<string, NamedSchema>): Request {
  const document = parse(text);
  const body = document.value;
  checkMembers(body);
  const { schema, data, context, timeZone, locale } = body as unknown as Request;
  if (typeof schema === 'string' && !named.has(schema)) {
    const advice = /^\s*\{/.test(schema) ? '; send a schema as JSON, not as text.' : suggest(schema, [...named.keys()]);
    throw new Refusal(404, `The service was not started with the schema ${quote(schema)}${advice}`);
  }
  checkNumbers(document, typeof schema === 'string' ? named.get(schema) : undefined);
  return { schema, data, context: context ?? undefined, timeZone: timeZone ?? undefined, locale: locale ?? undefined };
}
