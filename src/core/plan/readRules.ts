import { COMMON_OPTIONS, type Registry, type RuleType } from '../definition/registry.js';
import type { Problems } from '../problems/Problems.js';
import { byOtherNames, closest, quote, suggest } from '../problems/spelling.js';
import { RULE_KEYWORDS, type SchemaNode } from '../schema/node.js';
import { isList, isObject, presentKeys, type JsonObject } from '../values/json.js';
import { flatMap } from '../values/lists.js';
import { escapeToken } from '../values/pointer.js';

export interface WrittenOption {
  value: unknown;
  schemaPath: string;
}

/** A rule as written, with the differences between its spellings taken out. */
export interface WrittenRule {
  definition: RuleType;
  schemaPath: string;
  options: Map<string, WrittenOption>;
}

/** What other libraries call our rules. */
const OTHER_RULE_NAMES = byOtherNames({
  minimum: 'min gte',
  maximum: 'max lte',
  exclusiveMinimum: 'gt greaterThan',
  exclusiveMaximum: 'lt lessThan',
  sameAs: 'eq equalTo const',
  differentFrom: 'ne notEqualTo',
  inArray: 'in enum oneOf',
  required: 'requiredIf',
  uniqueBy: 'unique',
  expression: 'minLength maxLength multipleOf pattern',
});

function optionsIn(object: JsonObject, path: string): [string, WrittenOption][] {
  return presentKeys(object).map((name) => [name, { value: object[name], schemaPath: `${path}/${escapeToken(name)}` }]);
}

class RuleReader {
  constructor(
    private readonly registry: Registry,
    private readonly problems: Problems,
  ) {}

  read(entry: unknown, path: string): WrittenRule[] {
    if (isObject(entry)) return entry.type === undefined ? this.readShort(entry, path) : this.readLong(entry, path);
    this.problems.at(path)('bad-option', 'A rule must be an object, such as `{ "sequence": ["start", "end"] }`.');
    return [];
  }

  private complainOfType(type: string, path: string, alsoKnown: string[] = []): void {
    // The long names say "lesser" where English says "less".
    const likely =
      OTHER_RULE_NAMES.get(type) ??
      closest(type.replace('LessThan', 'LesserThan'), [...this.registry.keys(), ...alsoKnown]);
    const advice = likely
      ? `; did you mean ${quote(likely)}?`
      : '. A custom rule must be passed in the `rules` option.';
    this.problems.at(path)('unknown-rule', `There is no rule ${quote(type)}${advice}`);
  }

  private readLong(entry: JsonObject, path: string): WrittenRule[] {
    const { type } = entry;
    const definition = typeof type === 'string' ? this.registry.get(type) : undefined;
    if (definition)
      return [
        { definition, schemaPath: path, options: new Map(optionsIn(entry, path).filter(([name]) => name !== 'type')) },
      ];
    if (typeof type === 'string') this.complainOfType(type, `${path}/type`);
    else this.problems.at(`${path}/type`)('bad-option', '`type` must be the name of a rule.');
    return [];
  }

  private readShort(entry: JsonObject, path: string): WrittenRule[] {
    const written = optionsIn(entry, path);
    const rules: WrittenRule[] = [];
    const beside: [string, WrittenOption][] = [];
    for (const [name, option] of written) {
      const definition = this.registry.get(name);
      // `equals` is a rule, and also a bound of `sum`.
      const isBound =
        name === 'equals' && entry.sum !== undefined && !isObject(entry.sum) && typeof option.value !== 'object';
      const isOption =
        definition?.yields && written.some(([other]) => Object.hasOwn(this.registry.get(other)?.options ?? {}, name));
      if (definition && !isBound && !isOption) rules.push(this.expand(definition, option));
      else beside.push([name, option]);
    }

    let hasUnknownRule = false;
    for (const [name, option] of beside) {
      const takers = rules.filter(
        ({ definition }) => COMMON_OPTIONS.includes(name) || Object.hasOwn(definition.options, name),
      );
      for (const { options } of takers) {
        if (options.has(name))
          this.problems.at(option.schemaPath)('bad-option', `${quote(name)} is given twice; keep one.`);
        else options.set(name, option);
      }
      if (takers.length > 0) continue;
      const ownOptions = [...COMMON_OPTIONS, ...rules.flatMap(({ definition }) => Object.keys(definition.options))];
      const isOption =
        COMMON_OPTIONS.includes(name) ||
        [...this.registry.values()].some(({ options }) => Object.hasOwn(options, name));
      if (rules.length > 0 && (isOption || closest(name, ownOptions))) {
        this.problems.at(option.schemaPath)(
          'bad-option',
          `There is no option ${quote(name)} here${suggest(name, ownOptions)}`,
        );
      } else if (!isOption || OTHER_RULE_NAMES.has(name)) {
        hasUnknownRule = true;
        this.complainOfType(name, option.schemaPath, ['type']);
      }
    }
    if (written.length > 0 && rules.length === 0 && !hasUnknownRule) {
      this.problems.at(path)('bad-option', 'These options belong to no rule; add a `type`.');
    }
    return rules;
  }

  private expand(definition: RuleType, option: WrittenOption): WrittenRule {
    const { value, schemaPath } = option;
    const main = definition.main ?? Object.keys(definition.options).at(0);
    if (main && isObject(value) && typeof value.$data === 'string' && !Object.hasOwn(definition.options, '$data')) {
      const mended = JSON.stringify({ [definition.type]: value.$data });
      this.problems.at(schemaPath)('bad-option', `A pointer needs no \`$data\` here; did you mean ${quote(mended)}?`);
      return this.expand(definition, { value: value.$data, schemaPath });
    }
    if (isObject(value)) return { definition, schemaPath, options: new Map(optionsIn(value, schemaPath)) };
    if (main === undefined && value !== true) {
      this.problems.at(schemaPath)('bad-option', `${quote(definition.type)} has no options; write \`true\`.`);
    }
    return { definition, schemaPath, options: new Map(main === undefined ? [] : [[main, option]]) };
  }
}

/** The rules written on a schema, in every spelling. */
export function readRules({ keywords, path }: SchemaNode, registry: Registry, problems: Problems): WrittenRule[] {
  const reader = new RuleReader(registry, problems);
  return flatMap(RULE_KEYWORDS, (keyword) => {
    const written = keywords[keyword];
    if (written === undefined) return [];
    if (!isList(written)) return reader.read(written, `${path}/${keyword}`);
    return Array.from(written, (entry, index) => reader.read(entry, `${path}/${keyword}/${index}`)).flat();
  });
}
