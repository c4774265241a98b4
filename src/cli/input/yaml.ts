import { isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments, visit, type Document as YamlDocument } from 'yaml';
import { isStackOverflow, quote, type Path, type Span } from '../../core/host.js';
import { Failure } from './Failure.js';
import { isRounded } from './numbers.js';
import type { Document, Numeral, SourceText, ValueSpan } from './SourceText.js';

/** The core schema leaves dates, `yes` and `12:30` as text, whichever version the file names. */
const AS_JSON = {
  schema: 'core',
  merge: true,
  // Or the keys `1.10` and `1.1` would be one.
  stringKeys: true,
  resolveKnownTags: false,
  prettyErrors: false,
  logLevel: 'error',
  uniqueKeys: false,
} as const;

function spanOf(node: unknown): Span {
  const [start = 0, end = 0] = (isNode(node) && node.range) || [];
  return { start, end };
}

const nameOf = (key: unknown): string => String(isScalar(key) ? key.value : key);

/** Refuses what JSON cannot hold, and what YAML 1.1 and 1.2 read as different numbers. Gives the numbers. */
function inspect(document: YamlDocument, source: SourceText): Numeral[] {
  const numerals: Numeral[] = [];
  const refuse = (message: string, node: unknown, plainMessage?: string): never => {
    throw new Failure(message, source.position(spanOf(node)), plainMessage);
  };
  const refuseValue = (written: string, cause: string, node: unknown): never =>
    refuse(`${quote(written)} ${cause}.`, node, `This value ${cause}.`);
  const fault = document.errors.at(0) ?? document.warnings.at(0);
  if (fault) {
    const position = source.position({ start: fault.pos[0], end: fault.pos[1] });
    let cause = isStackOverflow(fault) ? 'it is nested too deeply' : fault.message;
    if (fault.code === 'NON_STRING_KEY') cause = 'a key must be plain text';
    if (/(^\s*|[:-])\u00a0/.test(position.excerpt?.text ?? '')) cause = 'a no-break space stands for a plain one';
    // The library's messages repeat what they stumble on.
    const plainCause = cause === fault.message ? fault.code.toLowerCase().replaceAll('_', ' ') : cause;
    const say = (what: string): string => `This is not YAML that can be read: ${what}.`;
    throw new Failure(say(cause), position, say(plainCause));
  }
  visit(document, {
    Map(_, { items }) {
      // The library's own check for repeated keys is quadratic.
      const names = new Set<string>();
      for (const { key } of items) {
        if (names.has(nameOf(key))) refuse(`The property ${quote(nameOf(key))} is given twice; keep one.`, key);
        names.add(nameOf(key));
      }
    },
    Scalar(_, node) {
      const { value, source: written = '' } = node;
      if (typeof value !== 'number') return;
      if (!Number.isFinite(value)) refuseValue(written, 'is not a number that JSON can hold', node);
      if (/^[-+]?0\d/.test(written))
        refuseValue(written, 'is ambiguous; quote it if it is text, or drop the leading 0', node);
      numerals.push({ value, written, source, span: spanOf(node) });
    },
  });
  return numerals;
}

function locate(document: YamlDocument, path: Path): ValueSpan {
  let node: unknown = document.contents;
  let spot: ValueSpan = spanOf(node);
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find(({ key }) => nameOf(key) === String(step)) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    if (!isNode(node)) break;
    spot = { ...spanOf(node), key: pair && spanOf(pair.key) };
  }
  return spot;
}

/** The documents of a YAML file, but for empty ones. */
export function parseYaml(source: SourceText): Document[] {
  return parseAllDocuments(source.text, AS_JSON).flatMap((document) => {
    const numerals = inspect(document, source);
    const { start, end } = spanOf(document.contents);
    if (start === end) return [];
    try {
      return {
        source,
        value: document.toJS({ maxAliasCount: 10_000 }) as unknown,
        locate: (paths) => paths.map((path) => locate(document, path)),
        hasRounded: numerals.some(({ value, written }) => isRounded(value, written)),
        numerals: () => numerals,
      };
    } catch (error) {
      throw new Failure(
        `Its aliases cannot be expanded: ${(error as Error).message}.`,
        source.position({ start, end: start }),
        'Its aliases cannot be expanded; quote any text that starts with `*`.',
      );
    }
  });
}
