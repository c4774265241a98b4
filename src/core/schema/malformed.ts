import type { Problems } from '../problems/Problems.js';
import { quote } from '../problems/spelling.js';
import { isList, isObject, isSchema } from '../values/json.js';
import { LIST_KEYWORDS, NAMED_KEYWORDS, isDataReference, type SchemaNode } from './node.js';
import { toRegExp } from './patterns.js';

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && !!toRegExp(value);
  } catch {
    return false;
  }
}

const isNames = (value: unknown): boolean => isList(value) && value.every((name) => typeof name === 'string');
const holding = (test: (value: unknown) => boolean) => (value: unknown) =>
  isObject(value) && Object.values(value).every(test);

const mayRefer = (name: string, value: unknown): boolean =>
  /^(enum|required|pattern)$/.test(name) && isDataReference(value);

const EXPECTED: [keywords: readonly string[], what: string, test: (value: unknown) => boolean][] = [
  [['enum', ...LIST_KEYWORDS.filter((keyword) => keyword !== 'items')], 'a list', isList],
  [['required'], 'a list of names', isNames],
  [['type'], 'a name or a list of names', (value) => isNames([value].flat())],
  [['pattern'], 'a regular expression', isPattern],
  [['dependentRequired'], 'an object of lists of names', holding(isNames)],
  [NAMED_KEYWORDS.filter((keyword) => keyword !== 'dependencies'), 'an object of schemas', holding(isSchema)],
  [['dependencies'], 'an object of schemas or lists of names', holding((value) => isSchema(value) || isNames(value))],
];

/** Complains of the keywords that would keep a schema from being matched, and so its branch from being chosen. */
export function findMalformedKeywords({ keywords, path }: SchemaNode, problems: Problems): void {
  for (const [names, what, test] of EXPECTED) {
    for (const name of names) {
      if (keywords[name] === undefined || test(keywords[name]) || mayRefer(name, keywords[name])) continue;
      problems.at(`${path}/${name}`)('invalid-schema', `${quote(name)} must be ${what}.`);
    }
  }
}
