import type { Completion } from '@codemirror/autocomplete';
import { isName } from '../../src/core/expression/reading/lexer.js';
import { itemScope, type Scope } from '../../src/core/expression/Scope.js';
import { QUANTIFIERS, allPaths } from '../../src/core/expression/tree.js';
import { Engine, Problems, escapeToken, isObject, valueAt, type Path, type Shape } from '../../src/core/host.js';
import { OptionBinder } from '../../src/core/plan/OptionBinder.js';
import type { Reference } from '../../src/core/definition/preparation.js';
import { OBJECT, describeType } from '../../src/core/values/kinds.js';

/** Stands for the name that is being typed. */
const GAP = 'a_name_to_come';
const GAP_CONDITION = `'${GAP}' != ''`;

const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '?': ' : 0' };

/** What `@`, `^` and `$` are for the rules at `keyword`. A sound rule is put in their place, and the engine is asked. */
export function scopeAt(schema: unknown, keyword: Path): Scope | undefined {
  const holder = valueAt(schema, keyword.slice(0, -1));
  if (!isObject(holder)) return undefined;
  holder[keyword[keyword.length - 1]] = { required: GAP_CONDITION };
  const rule = new Engine(schema).rules.find(({ condition }) => condition?.text === GAP_CONDITION);
  return rule?.condition?.compiler.scope;
}

/** What ends the brackets and conditionals that are open. Nothing can if a text is open. */
function closing(source: string): string | undefined {
  const open: string[] = [];
  for (const [token] of source.matchAll(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\[\s*\?|\?\?|./gs)) {
    const closer = token === '??' ? undefined : CLOSERS[token[0]];
    if (token === "'" || token === '"') return undefined;
    if (closer) open.unshift(closer);
    else if (open.at(0)?.trim().startsWith(token)) open.shift();
  }
  return open.join('');
}

/** The value that the path at the end of `source` has come to, as the checker sees it. */
function holderIn(source: string, scope: Scope): Shape | undefined {
  const option = { value: source + GAP + (closing(source) ?? ''), schemaPath: '#' };
  const reference = new OptionBinder(scope, new Problems()).bind('target', 'reference', option) as Reference;
  for (const { steps, shapes } of allPaths(reference.expression)) {
    const at = steps.findIndex((step) => step.kind === 'key' && step.key === GAP);
    if (at >= 0) return shapes.at(at);
  }
  return undefined;
}

const asJson = (text: string): string => JSON.stringify(text).slice(1, -1);
const asStep = (name: string): string => (isName(name) ? `.${name}` : `['${name.replace(/['\\]/g, '\\$&')}']`);

function fieldsOf(holder: Shape | undefined, spell: (name: string) => Completion['apply']): Completion[] {
  return (holder && holder.kinds & OBJECT ? holder.names : []).map((label) => {
    const shape = holder?.property(label) as Shape;
    return { label, type: 'variable', detail: describeType(shape), info: shape.title, apply: spell(label), boost: 1 };
  });
}

/** A name that is no word takes the place of the dot as well. */
const afterDot =
  (name: string): Completion['apply'] =>
  (view, _, from, to) => {
    const insert = asJson(asStep(name));
    view.dispatch({ changes: { from: from - 1, to, insert }, selection: { anchor: from - 1 + insert.length } });
  };

function functionsIn({ functions }: Scope): Completion[] {
  const usages = [...functions].map(([label, { signatures }]) => [label, signatures[0].usage.slice(label.length)]);
  return [...usages, ...QUANTIFIERS.map((label) => [label, '(list, condition)'])].map(([label, detail]) => ({
    label,
    type: 'function',
    detail,
    apply: label + (detail === '()' ? detail : '('),
  }));
}

/** The fields around a rule, each spelt as the path that reaches it from the end of `source`. */
function fieldsAround(source: string, scope: Scope): Completion[] {
  const anchors: [string, Shape | undefined][] = [['@', holderIn(`${source}@.`, scope)]];
  for (let site = scope.site.parent, up = '^'; site; site = site.parent, up += '^')
    anchors.push([site.parent || up === '^' ? up : '$', site.shape]);
  if (anchors.length === 1 && anchors[0][1] !== scope.root) anchors.push(['$', scope.root]);
  return anchors.flatMap(([anchor, shape]) =>
    fieldsOf(shape, (name) => asJson(anchor + asStep(name))).map((field) => ({
      ...field,
      label: anchor + asStep(field.label),
    })),
  );
}

/** What may come next in an option that holds references, after the text `source`. */
export function completeReference(source: string, option: string, ruleScope: Scope): Completion[] {
  const scope = option === 'keys' ? itemScope(ruleScope) : ruleScope;
  const isCondition = option === 'when' || option === 'expression';
  if (!isCondition && /^(#|\d*)\/(.*\/)?$/.test(source))
    return fieldsOf(holderIn(source, scope), (name) =>
      asJson(source.startsWith('#') ? escapeToken(name).replaceAll('%', '%25') : escapeToken(name)),
    );
  if (closing(source) === undefined || source.endsWith('$')) return [];
  if (source.endsWith('.')) return fieldsOf(holderIn(source, scope), afterDot);
  const functions = option === 'fields' || option === 'at' ? [] : functionsIn(scope);
  if (isCondition || source !== '') return [...fieldsAround(source, scope), ...functions];
  const levels = { target: [1], keys: [0] }[option] ?? [0, 1];
  return [...levels.flatMap((level) => fieldsOf(scope.climb(level)?.shape, asJson)), ...functions];
}
