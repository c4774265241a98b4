import ts from 'typescript';
import { kindIn } from '../../src/core/definition/preparation.js';
import { BUILT_IN_RULES } from '../../src/core/rules/builtIn.js';
import { LIST_KEYWORDS, NAMED_KEYWORDS, RULE_KEYWORDS, SINGLE_KEYWORDS } from '../../src/core/schema/node.js';

const ref = (name) => ({ $ref: `#/definitions/${name}` });
const entriesFor = (names, value) => Object.fromEntries(names.map((name) => [name, value]));
const FIELDS = { type: ['string', 'array'], items: { type: 'string' }, minItems: 1 };

const BY_KIND = {
  boolean: { type: 'boolean' },
  condition: { type: ['string', 'boolean'] },
  reference: { type: ['string', 'number', 'boolean', 'array'] },
  numberReference: { type: ['string', 'number'] },
  listReference: { type: ['string', 'array'] },
  fields: FIELDS,
  keys: FIELDS,
  computedKeys: FIELDS,
};

/** The options whose kind does not tell their shape. */
const BY_NAME = {
  when: BY_KIND.condition,
  message: { type: ['string', 'object'], additionalProperties: { type: 'string' } },
  severity: { enum: ['error', 'warning'] },
  at: FIELDS,
  minGap: { type: ['number', 'string'], minimum: 0, pattern: '^P' },
  maxGap: { type: ['number', 'string'], minimum: 0, pattern: '^P' },
  allowed: { type: 'array', items: { type: 'array' }, minItems: 1 },
};

/** The TSDoc of the rule types and their options, so that editors show the same words for JSON as for TypeScript. */
export function readDeclarations() {
  const file = 'src/core/constraint.ts';
  const program = ts.createProgram([file], { noResolve: true, types: [], strict: true });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const membersOf = (name) =>
    checker.getDeclaredTypeOfSymbol(exported.find((each) => each.name === name)).getProperties();
  const describe = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const describeAll = (symbols) => Object.fromEntries(symbols.map((symbol) => [symbol.name, describe(symbol)]));
  const rules = ['RuleTypes', 'YieldingRuleTypes']
    .flatMap(membersOf)
    .map((rule) => [
      rule.name,
      { description: describe(rule), options: describeAll(checker.getTypeOfSymbol(rule).getProperties()) },
    ]);
  return { rules: Object.fromEntries(rules), common: describeAll(membersOf('CommonRuleOptions')) };
}

/** The JSON Schema of the `constraints` keyword, made from the registry. */
export function buildKeywordSchema() {
  const declared = readDeclarations();
  const common = Object.keys(declared.common);
  const definitions = {};
  const short = {};
  for (const name of common) definitions[name] = { description: declared.common[name], ...BY_NAME[name] };
  const commonRefs = Object.fromEntries(common.map((name) => [name, ref(name)]));
  const beside = { ...commonRefs };

  for (const { type, options, main = Object.keys(options)[0] } of BUILT_IN_RULES) {
    const { description, options: texts } = declared.rules[type];
    const names = Object.keys(options);
    const own = Object.fromEntries(
      names.map((name) => [name, { description: texts[name], ...(BY_NAME[name] ?? BY_KIND[kindIn(options[name])]) }]),
    );
    definitions[type] = {
      description,
      type: 'object',
      properties: { type: { const: type }, ...own, ...commonRefs },
      required: names.filter((name) => !options[name].endsWith('?')),
      additionalProperties: false,
    };
    short[type] = { description, anyOf: [ref(`${type}/properties/${main}`), ref(type)] };
    for (const name of names) if (name !== main) beside[name] = ref(`${type}/properties/${name}`);
  }
  short.equals.anyOf.push(beside.equals);

  const types = BUILT_IN_RULES.map(({ type }) => type);
  const schema = { $ref: '#' };
  const schemas = { items: schema };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A JSON Schema or API document with the rules of rjsf-constraints',
    properties: {
      ...entriesFor(RULE_KEYWORDS, ref('constraints')),
      'x-constraints-zone': {
        description: 'At the root: the IANA zone of wall times and of `today()`.',
        type: 'string',
      },
      ...entriesFor([...SINGLE_KEYWORDS, 'components'], schema),
      ...entriesFor(LIST_KEYWORDS, schemas),
      ...entriesFor([...NAMED_KEYWORDS, 'definitions', '$defs', 'schemas'], { additionalProperties: schema }),
      items: { allOf: [schema, schemas] },
    },
    definitions: {
      constraints: {
        description: 'Rules that compare fields with each other: one, or a list.',
        if: { type: 'array' },
        then: { items: ref('rule') },
        else: ref('rule'),
      },
      rule: {
        type: 'object',
        properties: { type: { enum: types } },
        if: { required: ['type'] },
        then: { allOf: types.map((type) => ({ if: { properties: { type: { const: type } } }, then: ref(type) })) },
        else: { properties: { ...beside, ...short }, additionalProperties: false },
      },
      ...definitions,
    },
  };
}
