import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { soundEngine, isList, isObject, quote, type Options } from '../../core/host.js';
import { Failure, toFailure } from './Failure.js';

/** What `--rules` adds to the options. */
export interface Custom {
  rules: NonNullable<Options['rules']>;
  functions: NonNullable<Options['functions']>;
}

/** Whether any of the rules is asynchronous. */
export const waitsForRules = ({ rules }: Custom): boolean => rules.some((rule) => 'async' in rule && rule.async);

type Found = Record<keyof Custom, Set<unknown>>;

/** The exports that hold further ones. CommonJS arrives as `default`, and a compiled ES module as its `default`. */
const HOLDERS = ['default', 'rules', 'functions'];

function listFor(value: unknown): keyof Custom | undefined {
  if (!isObject(value)) return undefined;
  if (typeof value.check === 'function') return 'rules';
  return typeof value.call === 'function' ? 'functions' : undefined;
}

/** Gathers the rules and functions in an export. Other exports are a module's own affair, but not strangers in a list of rules. */
function gather(value: unknown, path: string[], found: Found): void {
  const name = path.at(-1) ?? 'default';
  const list = listFor(value);
  if (list) found[list].add(value);
  else if (isList(value) && (HOLDERS.includes(name) || value.some(listFor))) {
    for (const [index, item] of value.entries()) {
      const place = quote(
        `${path.filter((key, at) => key !== 'default' || at === path.length - 1).join('.')}[${index}]`,
      );
      const kind = listFor(item);
      if (!kind) throw new Failure(`${place} is neither a rule, with a \`check\`, nor a function, with a \`call\`.`);
      found[kind].add(item);
    }
  } else if (isObject(value) && HOLDERS.includes(name) && path.length < 4) {
    for (const [key, inner] of Object.entries(value)) gather(inner, [...path, key], found);
  }
}

async function load(file: string): Promise<object> {
  // Node would garble the texts of a code page without a word.
  if (!isUtf8(await readFile(file))) throw new Failure('This module is not UTF-8; save it as UTF-8.');
  try {
    return { ...((await import(pathToFileURL(file).href)) as object) };
  } catch (error) {
    const { code } = Object(error) as { code?: string };
    if (code === 'ERR_UNKNOWN_FILE_EXTENSION' || /\.json$/i.test(file))
      throw new Failure('Node cannot run this kind of file; give a JavaScript module (.js, .mjs or .cjs).');
    throw new Failure(`This module cannot be loaded: ${String(error).split('\n')[0]}`);
  }
}

/** Runs the modules that `--rules` names, and gives their rules and functions. */
export async function readRules(files: string[] = []): Promise<Custom> {
  let custom: Custom = { rules: [], functions: [] };
  for (const file of files) {
    try {
      const found: Found = { rules: new Set(), functions: new Set() };
      gather(await load(file), [], found);
      if (found.rules.size + found.functions.size === 0)
        throw new Failure(
          'This module exports no rule and no function; write `export const rules = [defineRule({ … })]`.',
        );
      custom = {
        rules: [...new Set([...custom.rules, ...found.rules])],
        functions: [...new Set([...custom.functions, ...found.functions])],
      } as Custom;
      // A bad definition is refused here, before it can be blamed on the schema.
      soundEngine(true, custom);
    } catch (error) {
      throw toFailure(error, file);
    }
  }
  return custom;
}
