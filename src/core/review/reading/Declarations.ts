import { declaredKinds } from '../../schema/declaredKinds.js';
import {
  inPlace,
  itemSchemas,
  partsOf,
  propertySchemas,
  tupleOf,
  valuesOf,
  type SchemaNode,
} from '../../schema/node.js';
import { isList } from '../../values/json.js';
import { ANY, CONTAINER } from '../../values/kinds.js';
import { closure, flatMap } from '../../values/lists.js';
import { isRow, liesIn, type Address } from './Address.js';

/** Schemas that are known to apply at a place. */
export interface Source {
  at: Address;
  nodes: SchemaNode[];
}

/** The values that are allowed, or `undefined` if they are not listed. */
type Values = unknown[] | undefined;

/** The schemas that `node` is sure to apply at a key. */
function schemasAt(node: SchemaNode, key: Address[0]): SchemaNode[] {
  if (!isRow(key)) {
    const items = typeof key === 'number' ? itemSchemas(node, key) : [];
    return items.length > 0 ? items : propertySchemas(node, String(key));
  }
  const { single, named, patterns } = node;
  const forAll = [single.items, single.additionalProperties].filter((schema) => schema !== undefined);
  const areAlike = forAll.length === 1 && tupleOf(node).length + patterns.length + (named.properties?.size ?? 0) === 0;
  return areAlike ? forAll : [];
}

function intersect(lists: Values[]): Values {
  const [first, ...others] = lists.filter((list) => list !== undefined);
  const sets = others.map((list) => new Set(list));
  return (first as Values)?.filter((value) => typeof value === 'object' || sets.every((set) => set.has(value)));
}

const unite = (lists: Values[]): Values => (lists.includes(undefined) ? undefined : [...new Set(lists.flat())]);

/** The values that `nodes` allow at `keys` beneath them, whichever branch is taken. */
function valuesIn(nodes: SchemaNode[], keys: Address): Values {
  const known = new Map<string, Values>();
  const find = (node: SchemaNode, depth: number): Values => {
    const id = `${node.id} ${depth}`;
    if (known.has(id)) return known.get(id);
    const isThere = depth === keys.length;
    if (!(declaredKinds(node) & (isThere ? ANY : CONTAINER))) return [];
    const { refs, lists, single } = node;
    const here = (part: SchemaNode): Values => find(part, depth);
    const either = single.if && single.then && single.else && [single.then, single.else];
    const values = intersect([
      ...(isThere ? [valuesOf(node)] : schemasAt(node, keys[depth]).map((inner) => find(inner, depth + 1))),
      ...refs.concat(lists.allOf ?? []).map(here),
      ...[lists.oneOf, lists.anyOf, either].map((branches) => branches && unite(branches.map(here))),
    ]);
    known.set(id, values);
    return values;
  };
  return intersect(nodes.map((node) => find(node, 0)));
}

const withParts = (nodes: SchemaNode[]): SchemaNode[] => closure(nodes, partsOf);

/** What JSON Schema's own keywords say of the places in the data. */
export class Declarations {
  constructor(private readonly sources: Source[]) {}

  /** The schemas that are sure to apply to a value that is not `null`. */
  certainAt(address: Address): SchemaNode[] {
    return this.descend(address, withParts);
  }

  /** Those, and the ones that apply in some branch. */
  possibleAt(address: Address): SchemaNode[] {
    return this.descend(address, inPlace);
  }

  /** The values of `enum`s and `const`s, if valid data has no other there but `null`. */
  valuesAt(address: Address): Values {
    return intersect(this.above(address).map(({ at, nodes }) => valuesIn(nodes, address.slice(at.length))));
  }

  /** The same or, for a field that only some branches declare, the values that those give it. */
  choicesAt(address: Address): Values {
    const values = this.valuesAt(address);
    if (values ?? this.certainAt(address).length > 0) return values;
    const declared = flatMap(this.possibleAt(address.slice(0, -1)), (node) =>
      schemasAt(node, address[address.length - 1]),
    );
    return declared.length > 0 ? unite(declared.map((node) => valuesIn([node], []))) : undefined;
  }

  /** Whether the object around a field lists it in `required`. */
  isRequired(address: Address): boolean {
    const lists = this.certainAt(address.slice(0, -1)).map(({ keywords }) => keywords.required);
    return lists.some((names) => isList(names) && names.includes(address.at(-1)));
  }

  private above(address: Address): Source[] {
    return this.sources.filter(({ at }) => liesIn(address, at));
  }

  private descend(address: Address, widen: (nodes: SchemaNode[]) => SchemaNode[]): SchemaNode[] {
    const step = (nodes: SchemaNode[], key: Address[0]): SchemaNode[] =>
      widen(flatMap(nodes, (node) => schemasAt(node, key)));
    const found = flatMap(this.above(address), ({ at, nodes }) => address.slice(at.length).reduce(step, widen(nodes)));
    return [...new Set(found)];
  }
}

/** All that is declared where some branches are taken. */
export const declarationsIn = ({ sources, branches }: Record<'sources' | 'branches', Source[]>): Declarations =>
  new Declarations(sources.concat(branches));
