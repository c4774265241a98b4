import type Form from '@rjsf/core';
import { getDefaultRegistry } from '@rjsf/core';
import {
  deepEquals,
  getSchemaType,
  retrieveSchema,
  type ErrorSchema,
  type FieldProps,
  type Registry,
  type RJSFSchema,
  type ValidatorType,
} from '@rjsf/utils';
import {
  isList,
  isPlain,
  mapSchemas,
  own,
  unlessEndless,
  valueAt,
  withEntries,
  type Entry,
  type Path,
} from '../../core/host.js';

/* What differs between the versions of RJSF. */

export type FormInstance = Form<unknown>;

/** RJSF's own fields and templates. */
export const STOCK = getDefaultRegistry<unknown>();

export const IS_RJSF_5 = !('globalFormOptions' in STOCK);

/** It came after RJSF had changed the library that merges `allOf`s. */
const HAS_CYCLIC_FIELD = 'CyclicSchemaField' in STOCK.fields;

/** What a field hands up. RJSF 5 has no path: each field on the way hands up all that it holds. */
export interface Change {
  value: unknown;
  path?: Path;
  errors?: ErrorSchema<unknown>;
  id?: string;
}

export function changeOf([value, ...rest]: unknown[]): Change {
  const [path, errors, id] = IS_RJSF_5 ? [undefined, ...rest] : rest;
  return { value, path, errors, id } as Change;
}

export function handUp({ onChange }: FieldProps<unknown>, { value, path = [], errors, id }: Change): void {
  (onChange as (...values: unknown[]) => void)(value, ...(IS_RJSF_5 ? [] : [path]), errors, id);
}

/** A removal among `changes` that ends a branch. RJSF 6 drops what that had added, but only for a change that names its field. */
export function branchingRemoval({ formData, registry }: FieldProps<unknown>, changes: Entry[]): Entry | undefined {
  const removals = changes.filter(({ path, value }) => value === undefined && valueAt(formData, path) !== undefined);
  const schemaWith = (entries: Entry[]): RJSFSchema =>
    registry.schemaUtils.retrieveSchema(registry.rootSchema, withEntries(formData, entries));
  const branches = (entries: Entry[]): boolean => !deepEquals(schemaWith([]), schemaWith(entries));
  return !IS_RJSF_5 && removals.length > 0 && branches(removals)
    ? removals.find((each) => branches([each]))
    : undefined;
}

/** RJSF 5 gives a field no path, so there it is built up from the field above. */
export function identify(props: FieldProps<unknown>, parent?: { id: string; path: Path }): { id: string; path: Path } {
  if (!IS_RJSF_5) return { id: props.fieldPathId.$id, path: props.fieldPathId.path };
  const {
    idSchema,
    name,
    idSeparator = '_',
  } = props as unknown as { idSchema: { $id: string }; name: string; idSeparator?: string };
  const id = idSchema.$id;
  if (!parent || parent.id === id) return { id, path: parent?.path ?? [] };
  // A custom field may hand its own `name` and `index` down, or skip a level, so the id has the say.
  const start = parent.id + idSeparator;
  const rest = id.startsWith(start) ? id.slice(start.length) : String(props.index ?? name);
  if (rest === name && String(props.index) !== rest) return { id, path: [...parent.path, name] };
  const end = idSeparator + name;
  const keys = rest.endsWith(end) ? [...rest.slice(0, -end.length).split(idSeparator), name] : [rest];
  return { id, path: [...parent.path, ...keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key))] };
}

/** Whether a component that RJSF does not know draws a field. It may show the errors inside it in any way. */
export function isCustomField({ schema, registry: { fields } }: FieldProps<unknown>, chosen: unknown): boolean {
  const byType = getSchemaType(schema) === 'array' ? 'ArrayField' : 'ObjectField';
  const name = chosen ?? (schema.$id && schema.$id in fields ? schema.$id : byType);
  return typeof name !== 'string' || own(fields, name) !== own(STOCK.fields, name);
}

/** RJSF 6.11 validates a copy made through JSON. This puts back what that spoils, such as a `File` or a `Date`. */
export function withOriginals(copy: unknown, original: unknown): unknown {
  const spoilt: Entry[] = [];
  const path: Path = [];
  function compare(given: unknown, value: unknown): void {
    if (given === value || given === undefined || value === undefined) return;
    if (!isList(value) && !isPlain(value)) {
      if (JSON.stringify(value) === JSON.stringify(given)) spoilt.push({ path: [...path], value });
    } else if (given && typeof given === 'object') {
      for (const key of Object.keys(value)) {
        path.push(key);
        compare(own(given, key), own(value, key));
        path.pop();
      }
    }
  }
  if (!IS_RJSF_5) unlessEndless(() => compare(copy, original), undefined);
  return withEntries(copy, spoilt);
}

/** The `$ref` that a field's schema came by. RJSF 6 notes it under a key that is text in some releases and a symbol in others. */
export function refOf(schema: RJSFSchema): unknown {
  const key = Reflect.ownKeys(schema).find(
    (each) => String(each).includes('__rjsf_ref') && !String(each).includes('cycle'),
  );
  return key ? Reflect.get(schema, key) : schema.$ref;
}

/** The data as a form with `omitExtraData` submits it. Only `Form` itself can tell on RJSF 5, and at first only in steps. */
export function omitExtraData(
  { schemaUtils, rootSchema }: Pick<Registry<unknown>, 'schemaUtils' | 'rootSchema'>,
  form: Partial<FormInstance> | undefined,
  data: unknown,
): unknown {
  if ((schemaUtils as Partial<typeof schemaUtils>).omitExtraData) return schemaUtils.omitExtraData(rootSchema, data);
  if (form?.omitExtraData) return form.omitExtraData(data);
  if (!form?.getUsedFormData) return data;
  const paths = schemaUtils.toPathSchema(schemaUtils.retrieveSchema(rootSchema, data), '', data);
  return form.getUsedFormData(data, form.getFieldNames?.(paths, data) as never);
}

function withoutRules(schema: RJSFSchema): RJSFSchema {
  return mapSchemas(schema, ({ constraints: _rules, 'x-constraints': _moreRules, ...rest }) => rest) as RJSFSchema;
}

/** Up to 6.1, RJSF drops a whole `allOf`, fields and all, when two of its parts have rules. It has no use for them. */
export function mergeAllOfWithoutRules(
  validator: ValidatorType<unknown>,
  root: RJSFSchema,
): ((schema: RJSFSchema) => RJSFSchema) | undefined {
  return HAS_CYCLIC_FIELD ? undefined : (schema) => retrieveSchema(validator, withoutRules(schema), root);
}
