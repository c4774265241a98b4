import { compileReason } from '../advice/explain.js';
import { compileFields, compileOtherFields } from '../definition/fields.js';
import { kindIn, type Judge, type RuleSite } from '../definition/preparation.js';
import { COMMON_OPTIONS, type RuleType } from '../definition/registry.js';
import { Evaluator } from '../expression/evaluating/Evaluator.js';
import type { Scope } from '../expression/Scope.js';
import { NOWHERE, nodesIn, pathOf, readsIn, type Expression } from '../expression/tree.js';
import { compileTemplate } from '../messages/template.js';
import type { Wording } from '../messages/Wording.js';
import type { Problems } from '../problems/Problems.js';
import { closest, quote, suggest } from '../problems/spelling.js';
import type { Severity } from '../run/Issue.js';
import type { Read } from '../run/Read.js';
import type { Template } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { isObject } from '../values/json.js';
import { ANY, CONTAINER, OBJECT } from '../values/kinds.js';
import { closure, flatMap } from '../values/lists.js';
import { escapeToken } from '../values/pointer.js';
import type { BoundRule } from './BoundRule.js';
import { OptionBinder } from './OptionBinder.js';
import type { WrittenRule } from './readRules.js';

function checkOptionNames({ definition, options, schemaPath }: WrittenRule, problems: Problems): void {
  const known = Object.keys(definition.options).concat(COMMON_OPTIONS);
  const unknown = [...options].filter(([name]) => !known.includes(name));
  for (const [name, option] of unknown) {
    problems.at(option.schemaPath)(
      'bad-option',
      `${quote(definition.type)} has no option ${quote(name)}${suggest(name, known)}`,
    );
  }
  for (const [name, spec] of Object.entries(definition.options)) {
    if (spec.endsWith('?') || options.has(name) || unknown.some(([other]) => closest(other, known) === name)) continue;
    problems.at(schemaPath)('bad-option', `${quote(definition.type)} needs the option ${quote(name)}.`);
  }
}

function readSeverity({ options }: WrittenRule, problems: Problems): Severity {
  const { value = 'error', schemaPath = '' } = options.get('severity') ?? {};
  if (value === 'error' || value === 'warning') return value;
  problems.at(schemaPath)('bad-option', '`severity` must be "error" or "warning".');
  return 'error';
}

/** Checks the message in every language, and keeps the one for the locale. */
function readMessage(
  { definition, options }: WrittenRule,
  scope: Scope,
  wording: Wording,
  problems: Problems,
): Template | undefined {
  const option = options.get('message');
  if (!option) return undefined;
  const { value, schemaPath } = option;
  const isText = (text: unknown): text is string => typeof text === 'string' && text.trim() !== '';
  const compile = (text: string, path: string): Template =>
    compileTemplate(text, definition.params, scope, problems.at(path, text));
  if (isText(value)) return compile(value, schemaPath);
  if (!isObject(value) || Object.keys(value).length === 0 || !Object.values(value).every(isText)) {
    problems.at(schemaPath)(
      'bad-option',
      '`message` must be text, or texts by language such as `{ "en": "…", "de": "…" }`.',
    );
    return undefined;
  }
  const texts = value as Record<string, string>;
  const templates = new Map(
    Object.entries(texts).map(([tag, text]) => [tag, compile(text, `${schemaPath}/${escapeToken(tag)}`)]),
  );
  return templates.get(wording.choose(texts));
}

function looksInside({ family }: RuleType, shape: Shape, reads: Read[]): boolean {
  const { kinds } = shape;
  if (family === 'field' || family === 'list') return family === 'list';
  const namesField = reads.some(({ anchor, keys }) => anchor === 0 && keys.length > 0);
  if (family === 'group') return kinds === ANY ? namesField : (kinds & CONTAINER) !== 0;
  // An absent map is an empty one, as with a list. An object that declares nothing may yet be meant as a section.
  const isOpen = shape.keyword('additionalProperties') ?? shape.keyword('patternProperties');
  const isMap = shape.names.length === 0 && (Boolean(isOpen) || !namesField);
  return kinds !== ANY && (kinds & OBJECT) !== 0 && !isMap;
}

/** A read of a key, as seen from the list and not from its item. */
function fromList(read: Read, list: Shape): Read {
  if (typeof read.anchor !== 'number') return read;
  return read.anchor > 0
    ? { ...read, anchor: read.anchor - 1 }
    : { anchor: 0, keys: [undefined, ...read.keys], shapes: [list, ...read.shapes] };
}

function readsSecret(reads: Read[], expressions: Expression[], { functions }: Scope): boolean {
  const ends = reads.map(({ shapes }) => shapes[shapes.length - 1]);
  const opensValues = (part: Expression): boolean =>
    part.kind === 'call' ? functions.get(part.name)?.isCustom === true : part.kind === 'path' && !part.read;
  const inside = (shape: Shape): Shape[] => (shape.kinds & CONTAINER ? [shape.entry()] : []);
  // Where no path tells which part of a value is taken out, any part may be.
  if (expressions.some((expression) => nodesIn(expression).some(opensValues)))
    return closure(ends, inside).some(({ secret }) => secret);
  return ends.some((end) => end.secret || ((end.kinds & CONTAINER) !== 0 && end.item().secret));
}

/** Checks a rule against the schema where it is used, and compiles it. Gives nothing if it has problems. */
export function bindRule(
  written: WrittenRule,
  scope: Scope,
  wording: Wording,
  problems: Problems,
): BoundRule | undefined {
  const { definition, options, schemaPath } = written;
  const { type, family } = definition;
  const { shape } = scope.site;
  const binder = new OptionBinder(scope, problems);
  const atStart = problems.complaints;

  checkOptionNames(written, problems);
  const severity = readSeverity(written, problems);
  const template = readMessage(written, scope, wording, problems);
  const [whenOption, atOption] = [options.get('when'), options.get('at')];
  const when = whenOption && binder.condition('when', whenOption);
  const at = atOption && binder.paths('at', atOption, [0, 1], scope);

  const beforeOwnOptions = problems.complaints;
  const bound: Record<string, unknown> = {};
  const ownBinder = new OptionBinder(scope, problems);
  let isComplete = true;
  for (const [name, spec] of Object.entries(definition.options)) {
    const option = options.get(name);
    if (option) bound[name] = ownBinder.bind(name, kindIn(spec), option);
    else isComplete &&= spec.endsWith('?');
  }
  if (!isComplete || problems.complaints > beforeOwnOptions) return undefined;

  const own: Read = { anchor: 0, keys: [], shapes: [shape] };
  const compiler = new Evaluator(scope);
  const isSound = (): boolean => problems.complaints === atStart;
  const site: RuleSite = {
    type,
    schemaPath,
    severity,
    compiler,
    self: Object.assign(pathOf(0, [], NOWHERE), { type: shape, shapes: [shape], read: own }),
    landing: at && isSound() ? compileFields(at) : undefined,
    at: (name) => problems.at(options.get(name ?? '')?.schemaPath ?? schemaPath),
  };
  const prepared = definition.prepare(bound, site);
  if (!prepared || !isSound()) return undefined;

  const { check, blame, guide, compute }: Judge = typeof prepared === 'function' ? { check: prepared } : prepared;
  const { expressions, keys } = ownBinder;
  const named = flatMap(expressions, readsIn).concat(flatMap(keys, readsIn).map((read) => fromList(read, shape)));
  const reads = family === 'list' || family === 'field' ? [own, ...named] : named;
  return {
    type,
    family,
    // A warning forbids nothing.
    role: severity === 'warning' && definition.role === 'forbids' ? undefined : definition.role,
    severity,
    schemaPath,
    isCustom: definition.isCustom === true,
    isAsync: definition.async === true,
    options: bound,
    condition: when,
    when: when && compiler.condition(when.expression),
    check,
    blame,
    guide,
    compute,
    at: site.landing,
    template,
    defaultMessage: definition.message,
    reason: when && compileReason(when.expression, compiler),
    otherFields: compileOtherFields(expressions, compiler),
    looksInside: looksInside(definition, shape, named),
    reads,
    whenReads: when ? readsIn(when.expression) : [],
    readsSecret: readsSecret(reads, expressions.concat(keys), scope),
  };
}
