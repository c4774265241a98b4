import type { Reference } from '../../definition/preparation.js';
import type { Scope } from '../../expression/Scope.js';
import type { Expression } from '../../expression/tree.js';
import { isList, isObject } from '../../values/json.js';
import { flatMap } from '../../values/lists.js';
import type { Fact, Formula } from '../logic/formula.js';
import { declarationsIn, type Declarations } from './Declarations.js';
import { limitsOf, testsOf, wholenessOf } from './declaredFacts.js';
import { Terms } from './Terms.js';
import { Translator, type Outcome } from './Translator.js';
import type { Use } from './uses.js';

const isReference = (option: unknown): option is Reference => isObject(option) && typeof option.complain === 'function';

/** The expressions of a rule, but for its `keys`, in which `@` is something else. */
export function referencesOf({ rule: { condition, options, family } }: Use): Reference[] {
  const own = family === 'list' ? [] : Object.values(options);
  return flatMap([condition, ...own], (option) => [option].flat().filter(isReference));
}

/** Any of its expressions knows them. A rule that has none calls none. */
function functionsOf({ rule: { condition, options } }: Use): Scope['functions'] | undefined {
  const firsts = Object.values(options).map((option) => (isList(option) ? option[0] : option));
  return [condition, ...firsts].find(isReference)?.compiler.scope.functions;
}

/** Reads the conditions of a rule at one place, and knows what the schema says of all that they name. */
export class Reading {
  readonly declarations: Declarations;
  readonly terms: Terms;

  constructor(private readonly use: Use) {
    this.declarations = declarationsIn(use);
    this.terms = new Terms(use.at, functionsOf(use), this.declarations);
  }

  formulaOf(condition: Expression, outcome: Outcome): Formula {
    return new Translator(this.terms).formulaOf(condition, outcome);
  }

  /** What holds in valid data for the terms that have been met. */
  get facts(): Fact[] {
    const terms = [...this.terms.met.values()];
    const { declarations, use } = this;
    return [...limitsOf(terms, declarations), ...wholenessOf(terms, declarations), ...testsOf(terms, use.branches)];
  }
}
