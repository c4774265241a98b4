import { isList } from '../values/json.js';
import { ANY, LIST, MOMENT, NUMBER, OBJECT, TEXT, type Kinds, type Type } from '../values/kinds.js';
import { closure, flatMap } from '../values/lists.js';
import { allowsNull, assumeString, declaredKinds, intersect } from './declaredKinds.js';
import {
  inPlace,
  itemSchemas,
  namesIn,
  partsOf,
  propertySchemas,
  reachableFrom,
  tupleOf,
  valuesOf,
  type SchemaNode,
} from './node.js';
import type { Shape } from './Shape.js';

interface Origin {
  /** The schemas that always apply to the value. */
  always: SchemaNode[];
  /** Those that apply in some branch. */
  sometimes: SchemaNode[];
  secret: boolean;
  kinds?: Kinds;
}

let shapesMade = 0;

const idsOf = (nodes: SchemaNode[]): string => nodes.reduce((ids, { id }) => `${ids},${id}`, '');

const isSecret = ({ keywords }: SchemaNode): boolean => keywords.format === 'password' || keywords.writeOnly === true;

/** The schemas of the properties that `node` does not name. */
function openSchemas({ patterns, single, keywords }: SchemaNode): SchemaNode[] {
  const rest = single.additionalProperties ? 'additionalProperties' : 'unevaluatedProperties';
  return patterns.map(([, node]) => node).concat((keywords[rest] !== false && single[rest]) || []);
}

/** A shape, read from the schemas that apply at a place. Equal shapes are one object, so recursive schemas have few. */
export class DeclaredShape implements Shape {
  readonly id: number;
  readonly allowed: Kinds;
  readonly kinds: Kinds;
  readonly decimal: Type['decimal'];
  readonly secret: boolean;
  readonly title: string | undefined;
  /** The schemas that apply whichever branch is taken. */
  readonly certain: SchemaNode[];
  /** Those, and the schemas of every branch. */
  readonly nodes: SchemaNode[];
  readonly tupleLength: number;
  private properties?: Map<string, DeclaredShape>;
  private items?: DeclaredShape[];
  private allItems?: DeclaredShape;
  private allNames?: string[];
  private certainNames?: string[];

  static of(root: SchemaNode): DeclaredShape {
    return new DeclaredShape({ always: [root], sometimes: [], secret: false }, new Map());
  }

  private constructor(
    private readonly origin: Origin,
    private readonly family: Map<string | SchemaNode, DeclaredShape>,
  ) {
    this.id = shapesMade++;
    const { always, sometimes } = origin;
    // Most values have one schema, with none inside it.
    const isSimple = always.length === 1 && sometimes.length + always[0].children.length + always[0].refs.length === 0;
    this.certain = isSimple ? always : closure(always, partsOf);
    this.nodes = isSimple ? always : inPlace([...this.certain, ...sometimes]);
    this.tupleLength = this.nodes.reduce((longest, node) => Math.max(longest, tupleOf(node).length), 0);
    this.secret = origin.secret || this.nodes.some(isSecret);
    const title = this.keyword('title');
    this.title = typeof title === 'string' && title !== '' ? title : undefined;
    this.allowed = origin.always.map(declaredKinds).reduce(intersect, ANY);
    const kinds = origin.kinds ?? (this.inferKinds() || ANY);
    this.decimal = kinds & TEXT ? this.findDecimal(kinds) : undefined;
    this.kinds = this.decimal ? kinds | NUMBER : kinds;
  }

  get choices(): unknown[] | undefined {
    const values = this.keyword('enum');
    if (isList(values)) return values;
    for (const { lists, optional } of this.nodes) {
      const options = (lists.oneOf ?? lists.anyOf)?.map(valuesOf);
      if (options?.every((option) => option?.length === 1)) return options.flat();
      if (options && !optional) break;
    }
    return undefined;
  }

  get names(): string[] {
    return (this.allNames ??= namesIn(this.nodes));
  }

  get fixedNames(): string[] {
    return (this.certainNames ??= namesIn(this.certain));
  }

  keyword(name: string): unknown {
    return this.nodes.find(({ keywords }) => keywords[name] !== undefined)?.keywords[name];
  }

  refs(inBranches = false): string[] {
    return flatMap(inBranches ? this.nodes : this.certain, ({ keywords: { $ref } }) =>
      typeof $ref === 'string' ? [$ref] : [],
    );
  }

  branchOf(keyword: 'oneOf' | 'anyOf'): number {
    const branches = this.certain.find(({ lists }) => lists[keyword])?.lists[keyword] ?? [];
    return branches.findIndex((branch) => this.certain.includes(branch));
  }

  declares(name: string): boolean {
    for (const { named } of this.nodes) if (named.properties?.has(name)) return true;
    return false;
  }

  requires(name: string): boolean {
    return this.certain.some(({ keywords: { required } }) => isList(required) && required.includes(name));
  }

  get isNullable(): boolean {
    return this.origin.always.every(allowsNull);
  }

  admits(name: string): boolean {
    const isOpen = (stated: unknown): boolean => stated !== undefined && stated !== false;
    return (
      this.declares(name) ||
      this.nodes.some(({ patterns }) => patterns.some(([pattern]) => pattern.test(name))) ||
      this.nodes.some(({ keywords }) => isOpen(keywords.additionalProperties ?? keywords.unevaluatedProperties)) ||
      this.nodes.every(({ named, keywords }) => !named.properties && keywords.additionalProperties !== false)
    );
  }

  property(name: string): DeclaredShape {
    let shape = this.properties?.get(name);
    if (!shape) {
      shape = this.child((node) => propertySchemas(node, name), 'unevaluatedProperties');
      // Undeclared names come from the data, so there is no end to them.
      if (this.declares(name)) (this.properties ??= new Map()).set(name, shape);
    }
    return shape;
  }

  item(index = -1): DeclaredShape {
    if (index < 0) return (this.allItems ??= this.anyItem());
    const position = Math.min(index, this.tupleLength);
    return ((this.items ??= [])[position] ??= this.itemAt(position));
  }

  private anyItem(): DeclaredShape {
    return this.union(Array.from({ length: this.tupleLength + 1 }, (_, position) => this.item(position)));
  }

  private itemAt(position: number): DeclaredShape {
    return this.child((node) => itemSchemas(node, position), 'unevaluatedItems');
  }

  entry(): DeclaredShape {
    const open = flatMap(this.nodes, openSchemas).map((node) => this.childOf(node));
    const properties = this.names.map((name) => this.property(name)).concat(open);
    const items = [this.item()];
    const meant = (this.kinds & LIST ? items : []).concat(this.kinds & OBJECT ? properties : []);
    return this.union(
      meant,
      items.concat(properties).some(({ secret }) => secret),
    );
  }

  /** A property that only `node` is known to apply to. It is secret if another schema that may apply says so. */
  childOf(node: SchemaNode): DeclaredShape {
    const others = flatMap(this.nodes, (owner) => {
      if (!owner.children.includes(node)) return [...openSchemas(owner), ...(owner.named.properties?.values() ?? [])];
      return owner.single.additionalProperties === node ? [] : owner.patterns.map(([, other]) => other);
    });
    const secret = this.secret || reachableFrom(others.filter((other) => other !== node)).some(isSecret);
    return this.intern({ always: [node], sometimes: [], secret });
  }

  /** The same value, once it is known that `branch` applies. */
  within(branch: SchemaNode): DeclaredShape {
    return this.certain.includes(branch)
      ? this
      : this.intern({ ...this.origin, always: [...this.origin.always, branch] });
  }

  private child(
    select: (node: SchemaNode) => SchemaNode[],
    rest: `unevaluated${'Items' | 'Properties'}`,
  ): DeclaredShape {
    const always = flatMap(this.certain, select);
    const sometimes = flatMap(this.nodes.slice(this.certain.length), select);
    for (const { single, keywords } of always.length > 0 ? [] : this.nodes)
      if (single[rest] && keywords[rest] !== false) sometimes.push(single[rest]);
    return this.intern({ always, sometimes, secret: this.secret });
  }

  private union(shapes: DeclaredShape[], secret = this.secret): DeclaredShape {
    const described = [...new Set(shapes)].filter((shape) => shape.nodes.length > 0);
    if (described.length === 1 && (described[0].secret || !secret)) return described[0];
    return this.intern({
      always: [],
      sometimes: described.flatMap(({ origin }) => [...origin.always, ...origin.sometimes]),
      secret,
      kinds: described.reduce((kinds, shape) => kinds | shape.kinds, 0) || ANY,
    });
  }

  private intern(origin: Origin): DeclaredShape {
    const { always, sometimes, secret, kinds } = origin;
    const isOneSchema = always.length === 1 && sometimes.length === 0 && !secret && kinds === undefined;
    const key = isOneSchema ? always[0] : `${idsOf(always)}|${idsOf(sometimes)}|${secret}|${kinds}`;
    let shape = this.family.get(key);
    if (!shape) this.family.set(key, (shape = new DeclaredShape(origin, this.family)));
    return shape;
  }

  private findDecimal(kinds: Kinds): Type['decimal'] {
    const hasFormat = ({ keywords }: SchemaNode): boolean => keywords.format === 'decimal';
    if (this.nodes.some(hasFormat)) return this.origin.kinds === undefined ? 'surely' : 'perhaps';
    return kinds & NUMBER && this.nodes.some((node) => declaredKinds(node) === (NUMBER | TEXT)) ? 'perhaps' : undefined;
  }

  private inferKinds(): Kinds {
    const inBranches = this.origin.sometimes
      .map((node) => assumeString(declaredKinds(node)))
      .reduce((kinds, next) => (next === ANY ? kinds : kinds | next), 0);
    if (this.allowed !== ANY) return assumeString(this.allowed) | (this.allowed & TEXT ? inBranches & MOMENT : 0);
    const hasProperties = this.nodes.some(({ named }) => named.properties ?? named.patternProperties);
    const hasItems = this.tupleLength > 0 || this.nodes.some(({ single }) => single.items);
    return inBranches || (hasProperties ? OBJECT : 0) | (hasItems ? LIST : 0);
  }
}
