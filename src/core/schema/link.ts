import type { Problems } from '../problems/Problems.js';
import { closest, quote } from '../problems/spelling.js';
import { isObject } from '../values/json.js';
import { MAX_COMBINATIONS, MAX_COMBINATION_DEPTH } from '../values/limits.js';
import { closure } from '../values/lists.js';
import { declaredKinds } from './declaredKinds.js';
import { markDiscriminated } from './discriminator.js';
import { Documents } from './Documents.js';
import { findMisplacedRules, type IsRule } from './misplaced.js';
import { branchesOf, hasRules, partsOf, type SchemaNode } from './node.js';
import type { OtherSchemas } from './Schema.js';

function adviceOn(reference: string, { base }: SchemaNode, documents: Documents): string {
  if (!reference.startsWith('#')) return '. Nothing is fetched: pass other documents in the `schemas` option.';
  if (base !== documents.root.base) return ` in ${quote(base)}, the nearest \`$id\` or document around it.`;
  const known = ['definitions', '$defs'].flatMap((keyword) => {
    const definitions = documents.root.keywords[keyword];
    return isObject(definitions) ? Object.keys(definitions).map((name) => `#/${keyword}/${name}`) : [];
  });
  const likely = closest(reference, known);
  return likely ? `; did you mean ${quote(likely)}?` : '.';
}

function resolveRefs(node: SchemaNode, documents: Documents, problems: Problems): void {
  const { root } = documents;
  for (const keyword of ['$ref', '$recursiveRef', '$dynamicRef']) {
    const reference = node.keywords[keyword];
    if (reference === undefined) continue;
    const complain = problems.at(`${node.path}/${keyword}`);
    if (typeof reference !== 'string') {
      complain('unresolved-ref', `${quote(keyword)} must be text.`);
      continue;
    }
    // The root is the outermost scope of every validation, so its dynamic anchors win.
    const isDynamic = keyword === '$dynamicRef' || (keyword === '$recursiveRef' && root.keywords.$recursiveAnchor);
    const target = (isDynamic ? documents.resolve(reference, root) : undefined) ?? documents.resolve(reference, node);
    if (target) node.refs.push(target);
    else complain('unresolved-ref', `There is no schema at ${quote(reference)}${adviceOn(reference, node, documents)}`);
  }
}

/** Refuses schemas that no validator could finish on one value. Says whether all is well. */
function checkCombinations(nodes: SchemaNode[], problems: Problems): boolean {
  const known = new Map<SchemaNode, { routes: number; height: number } | 'open'>();
  const tooDeep = `References and combinations nest more than ${MAX_COMBINATION_DEPTH} deep here.`;
  const refuse = (node: SchemaNode, message: string): undefined => void problems.at(node.path)('limit', message);

  function size(node: SchemaNode, depth: number): { routes: number; height: number } | undefined {
    const found = known.get(node);
    if (found === 'open') return refuse(node, 'This schema refers to itself without end, never moving into the data.');
    if (found) return found;
    if (depth > MAX_COMBINATION_DEPTH) return refuse(node, tooDeep);
    known.set(node, 'open');
    const total = { routes: 1, height: 0 };
    for (const next of [...partsOf(node), ...branchesOf(node), node.single.if, node.single.not]) {
      if (!next) continue;
      const part = size(next, depth + 1);
      if (!part) return undefined;
      total.routes += part.routes;
      total.height = Math.max(total.height, part.height + 1);
    }
    if (total.height > MAX_COMBINATION_DEPTH) return refuse(node, tooDeep);
    if (total.routes > MAX_COMBINATIONS)
      return refuse(node, `More than ${MAX_COMBINATIONS} schemas apply to one value here.`);
    known.set(node, total);
    return total;
  }
  return nodes.every((node) => node.children.length + node.refs.length === 0 || size(node, 0));
}

function markOptional(node: SchemaNode): void {
  for (const branches of [node.lists.oneOf, node.lists.anyOf]) {
    if (!branches || branches.length < 2) continue;
    const notNull = branches.filter((branch) => declaredKinds(branch) !== 0);
    if (notNull.length === 1) node.optional = notNull.concat(node.optional ?? []);
  }
}

/** The schemas whose rules run when those of `node` do. */
function appliedBy(node: SchemaNode): SchemaNode[] {
  return node.children.filter((child) => child.barren === node.barren).concat(node.refs);
}

/** The nodes, each after all that it leads to unless that leads back. Uses no recursion, as references can chain far. */
function finishingOrder(root: SchemaNode): SchemaNode[] {
  const order: SchemaNode[] = [];
  const seen = new Set([root]);
  const stack = [{ node: root, next: appliedBy(root) }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const node = top.next.pop();
    if (!node) {
      order.push(top.node);
      stack.pop();
    } else if (!seen.has(node)) {
      seen.add(node);
      stack.push({ node, next: appliedBy(node) });
    }
  }
  return order;
}

function markRoutes(root: SchemaNode): void {
  const nodes = finishingOrder(root);
  const users = new Map(nodes.map((node): [SchemaNode, SchemaNode[]] => [node, []]));
  for (const node of nodes) for (const used of appliedBy(node)) users.get(used)?.push(node);
  const usersOf = (node: SchemaNode): SchemaNode[] => users.get(node) ?? [];
  for (const node of closure(
    nodes.filter((each) => hasRules(each) && !each.barren),
    usersOf,
  ))
    node.leadsToRules = true;

  // Kosaraju's algorithm for strongly connected components.
  for (const first of nodes.reverse()) {
    if (first.cycle) continue;
    for (const node of closure([first], (used) => usersOf(used).filter((user) => !user.cycle))) node.cycle = first;
  }
}

/** Turns a schema into a graph with its references followed. Gives nothing if the graph is not safe to walk. */
export function linkSchema(
  schema: unknown,
  others: OtherSchemas | undefined,
  problems: Problems,
  isRule: IsRule,
): SchemaNode | undefined {
  const documents = new Documents(schema, others, problems);
  if (problems.list().some(({ code }) => code === 'limit')) return undefined;
  const nodes = closure([documents.root], (node) => {
    resolveRefs(node, documents, problems);
    return node.children.concat(node.refs);
  });
  findMisplacedRules(nodes, problems, isRule);
  if (!checkCombinations(nodes, problems)) return undefined;
  for (const node of nodes) if (node.children.length > 1) markOptional(node);
  markRoutes(documents.root);
  for (const node of nodes) if (node.leadsToRules) markDiscriminated(node, documents);
  return documents.root;
}
