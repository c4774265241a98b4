import { getSchemaType, optionsList, type RJSFSchema, type SchemaUtilsType, type UiSchema } from '@rjsf/utils';
import { isBlank, isList, isObject, own, type Choice } from '../../core/host.js';
import { uiOptionsOf } from '../../rjsf/uiSchema.js';

/** The values that a field may take now, each with the label that its source gives it. */
export type Options = Map<unknown, string | undefined>;

/** The property of the source item that labels a choice, `true` for none, or nothing if choices are not wanted. */
export function choicesOption(option: unknown): string | true | undefined {
  if (!option) return undefined;
  return isObject(option) && typeof option.label === 'string' ? option.label : true;
}

/** Looks in the nearest object around the value: for `people[*].id`, that is the person. */
function labelOf({ source }: Choice, name: string): string | undefined {
  const item = source?.parent?.value;
  const label = isObject(item) ? own(item, name) : undefined;
  return (typeof label === 'string' && label !== '') || typeof label === 'number' ? String(label) : undefined;
}

/** Rows that share a list share its options. */
const converted = new WeakMap<Choice[], Map<string | true, Options>>();

function toOptions(choices: Choice[], label: string | true): Options {
  const byLabel = converted.get(choices) ?? new Map<string | true, Options>();
  let options = byLabel.get(label);
  if (options) return options;
  options = new Map();
  for (const choice of choices) {
    if (options.has(choice.value)) continue;
    options.set(choice.value, label === true ? undefined : labelOf(choice, label));
  }
  converted.set(choices, byLabel.set(label, options));
  return options;
}

/** The values that every one of a field's rules allows. */
export function allowedOptions(lists: (() => Choice[])[], label: string | true): Options {
  return lists
    .map((list) => toOptions(list(), label))
    .reduce(
      (a, b) => new Map([...a].filter(([value]) => b.has(value)).map(([value, text]) => [value, text ?? b.get(value)])),
    );
}

const compared = new WeakMap<Options, [Options, boolean]>();

export function areSameOptions(a?: Options, b?: Options): boolean {
  if (a === b || !a || !b) return a === b;
  const known = compared.get(a);
  if (known?.[0] === b) return known[1];
  const others = [...b];
  const same =
    a.size === b.size && [...a].every(([value, label], at) => others[at][0] === value && others[at][1] === label);
  compared.set(a, [b, same]);
  return same;
}

/** One select stands for all branches. Gives what the field holds, as far as they agree, and whether it may be `null`. */
function withoutBranches(
  given: unknown,
  schemaUtils: SchemaUtilsType<unknown>,
  data?: unknown,
): [RJSFSchema, boolean?] {
  const resolve = (part: unknown): RJSFSchema => schemaUtils.retrieveSchema(isObject(part) ? part : {}, data);
  const schema = resolve(given);
  const { anyOf, oneOf, ...plain } = schema;
  const branches = (anyOf ?? oneOf)?.map(resolve);
  if (!branches || schemaUtils.isSelect(schema)) return [schema];
  const others = branches.filter(({ type }) => type !== 'null');
  const only = others.length === 1 ? others[0] : others.find((each) => getSchemaType(each) === 'object');
  return [{ ...only, ...plain }, others.length < branches.length];
}

/** Decimal text and a number may stand for each other in a rule, but not in a field. */
function storedAs(type: RJSFSchema['type'], value: unknown): unknown {
  const types = [type].flat();
  if (!type || types.some((each) => each === typeof value)) return value;
  if (typeof value === 'number') return types.includes('integer') ? value : String(value);
  return typeof value === 'string' && isFinite(Number(value)) ? Number(value) : value;
}

/**
 * A field's props as those of a select, if a select can stand for it. A value that is chosen stays among the options,
 * allowed or not.
 */
export function asSelect(
  field: { schema: RJSFSchema; uiSchema?: UiSchema<unknown>; formData?: unknown },
  options: Options,
  schemaUtils: SchemaUtilsType<unknown>,
  widget: unknown,
): Partial<typeof field> {
  const { formData, uiSchema = {} } = field;
  const [schema, takesNull] = withoutBranches(field.schema, schemaUtils, formData);
  const isMultiple = getSchemaType(schema) === 'array';
  const [single] = isMultiple ? withoutBranches(schema.items, schemaUtils) : [schema];
  const type = getSchemaType(single) ?? 'string';
  const holdsScalars = type !== 'object' && type !== 'array' && !isList(schema.items);
  if (!holdsScalars || widget === 'checkbox' || [...options.keys()].some((value) => typeof value === 'object'))
    return {};

  const itemsUi = isObject(uiSchema.items) ? uiSchema.items : {};
  const labelsUi = isMultiple && uiOptionsOf(itemsUi).enumNames ? itemsUi : uiSchema;
  const declared = schemaUtils.isSelect(single) ? optionsList(single, labelsUi as UiSchema) : undefined;
  const labels = new Map<unknown, string | undefined>(declared?.map(({ value, label }) => [value, label]));
  // No rule refuses a blank that the schema offers.
  const values = new Set<unknown>([...labels.keys()].filter(isBlank));
  for (const [choice, label] of options) {
    const value = labels.has(choice) ? choice : storedAs(single.type, choice);
    if (declared && !labels.has(value)) continue;
    values.add(value);
    labels.set(value, label ?? labels.get(value));
  }
  // RJSF fills a list up to its `minItems` with blanks, which would stay beside what is ticked.
  const chosen = [formData].flat().filter((value) => !isBlank(value));
  // Titled constants are the one way to label options that every version of RJSF has.
  const ordered = optionsList({ enum: [...new Set([...values, ...chosen])] } as RJSFSchema, labelsUi as UiSchema) ?? [];
  const oneOf = ordered.map(({ value }) => ({ const: value as string, title: labels.get(value) }));

  const { enum: _enum, anyOf: _anyOf, ...plain } = single;
  const select = { type, ...plain, oneOf } as RJSFSchema;
  const ui = { ...(!widget && { 'ui:widget': 'select' }), ...uiSchema, oneOf: undefined };
  return isMultiple
    ? {
        schema: { ...schema, uniqueItems: true, items: select },
        uiSchema: { ...ui, items: { ...itemsUi, oneOf: undefined } },
        formData: chosen,
      }
    : { schema: select, uiSchema: takesNull ? { 'ui:emptyValue': null, ...ui } : ui };
}
