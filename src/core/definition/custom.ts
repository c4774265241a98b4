import { rememberOfList } from '../expression/evaluating/lookup.js';
import { readPlace } from '../expression/evaluating/steps.js';
import type { Answer } from '../run/Answers.js';
import type { Place } from '../run/Place.js';
import { Finding, type Evaluate, type Run } from '../run/Run.js';
import { equalityKey } from '../values/equality.js';
import { isList, isObject } from '../values/json.js';
import { NAMED_KINDS, NUMBER, OPAQUE, PLAIN, TEXT, UNTYPED } from '../values/kinds.js';
import { outward } from '../values/read.js';
import type { RuleDefinition, RuleFailure, RuleField } from './defineRule.js';
import { compileFields, requireOwnKind } from './fields.js';
import { kindIn, type Field, type Preparation, type Reference, type RuleSite } from './preparation.js';

/** A computed reference is unknown, so the rule is skipped. */
const UNKNOWN = Symbol('unknown');

/** The application's own code may know what to do with a promise, a `Map` or a `Set`. */
const ANYTHING = PLAIN | OPAQUE;

/** Reads an option's value, and adds any places that it names to `fields`. */
type ReadOption = (place: Place, run: Run, fields: Place[]) => unknown;

/** The position of a field among those given to `check`. An answer may be reused after rows have moved. */
const positions = new WeakMap<RuleField, number>();

function compileOption(spec: string, option: unknown): ReadOption {
  const kind = kindIn(spec);
  if (option === undefined || !/^fields$|eference$/.test(kind)) return () => option;
  if (kind === 'fields') {
    const find = compileFields(option as Field[]);
    return (place, run, fields) =>
      find(place, run).map((found) => {
        const field = { value: outward(readPlace(found, ANYTHING, run)) } as RuleField;
        // Not enumerable, so that it does not count as an input.
        Object.defineProperty(field, 'path', { get: () => found.path });
        positions.set(field, fields.push(found) - 1);
        return field;
      });
  }
  const { expression, compiler } = option as Reference;
  if (kind === 'listReference') {
    const items = compiler.items(expression, ANYTHING);
    const read = rememberOfList(expression, compiler, (place, run) => items(place, run)?.map(outward));
    return (place, run) => read(place, run) ?? UNKNOWN;
  }
  const read = compiler.value(expression, kind === 'reference' ? ANYTHING : kind === 'numberReference' ? NUMBER : TEXT);
  return (place, run) => {
    const value = read(place, run);
    return value === undefined ? UNKNOWN : outward(value);
  };
}

function failuresIn(verdict: unknown): RuleFailure[] | undefined {
  if (verdict === true || verdict === undefined) return [];
  if (verdict === false || typeof verdict === 'string') return [{ message: verdict || undefined }];
  const failures = isList(verdict) ? verdict : [verdict];
  const isFailure = (failure: unknown): boolean =>
    isObject(failure) && !('then' in failure) && ['string', 'undefined'].includes(typeof failure.message);
  return failures.every(isFailure) ? (failures as RuleFailure[]) : undefined;
}

function deliver(answer: Answer, place: Place, fields: Place[], run: Run): void {
  const failures = 'verdict' in answer ? failuresIn(answer.verdict) : undefined;
  if (!failures) {
    const misuse = 'A rule gave no verdict that can be read. If it returns a promise, define it with `async: true`.';
    run.crashed(place, 'thrown' in answer ? answer.thrown : new TypeError(misuse));
    return;
  }
  for (const { message = '', params, at } of failures) {
    const position = at && positions.get(at);
    run.add(new Finding(position === undefined ? place : fields[position], { text: message }, params));
  }
}

function callNow(call: () => unknown): Answer {
  try {
    const verdict = call();
    // The mistake is reported; a rejection on top of it must not bring the process down.
    if (verdict instanceof Promise) verdict.catch(() => undefined);
    return { verdict };
  } catch (thrown) {
    return { thrown };
  }
}

function prepareCustom(
  definition: RuleDefinition,
  bound: Record<string, unknown>,
  site: RuleSite,
): Evaluate<void> | undefined {
  const kinds = NAMED_KINDS[definition.value ?? 'any'] & PLAIN;
  if (!requireOwnKind(site, kinds)) return undefined;
  const readers = Object.entries(definition.options ?? {}).map(
    ([name, spec]) => [name, compileOption(spec, bound[name])] as const,
  );
  const check = definition.check as (input: object) => unknown;

  return (place, run) => {
    const value = outward(readPlace(place, kinds | OPAQUE, run));
    const fields: Place[] = [];
    const options = Object.fromEntries(readers.map(([name, read]) => [name, read(place, run, fields)]));
    const isSkipped = (value === undefined && !definition.checksBlank) || Object.values(options).includes(UNKNOWN);
    if (isSkipped || run.findings.length > run.ruleStart) return;
    const input = { value, options, context: run.options.context ?? {} };
    const answer = definition.async
      ? run.options.answers?.lookUp(`${site.schemaPath} ${equalityKey([value, options], [UNTYPED], run)}`, place, {
          ask: (signal) => check({ ...input, signal }),
          severity: site.severity,
        })
      : callNow(() => check(input));
    if (answer) deliver(answer, place, fields, run);
  };
}

/** Gives a user's rule the form that built-in rules have. */
export function customPreparation(definition: RuleDefinition): Preparation {
  const options = definition.options ?? {};
  return {
    type: definition.type,
    family: Object.values(options).some((spec) => spec.startsWith('fields')) ? 'group' : 'field',
    options,
    params: undefined,
    prepare: (bound, site) => prepareCustom(definition, bound, site),
  };
}
