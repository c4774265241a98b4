import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { quote, suggest } from '../core/host.js';
import { check } from './commands/check.js';
import type { Command } from './commands/Command.js';
import { lint } from './commands/lint.js';
import { serve } from './commands/serve.js';
import { validate } from './commands/validate.js';
import { Failure, toFailure } from './input/Failure.js';
import { readRules } from './input/readRules.js';
import { Reporter, type Terminal } from './output/Reporter.js';

const HELP = `Usage:
  rjsf-constraints lint SCHEMA…              find mistakes in the rules
  rjsf-constraints validate SCHEMA DATA…     check data against JSON Schema and the rules
  rjsf-constraints check SCHEMA EXPRESSION   say whether a condition is sound
  rjsf-constraints serve [SCHEMA…]           validate and compute over HTTP, for a server in any language

SCHEMA is a JSON or YAML file, or a part of one: api.yaml#/definitions/Status
DATA is a JSON, YAML or JSON Lines file, or - for standard input.

Options:
  --format text|json   how to report (default: text)
  --rules FILE         a JavaScript module of custom rules and functions; may be repeated
  --strict             lint: fail on warnings too
  --time-zone ZONE     validate, serve: the zone of wall times and today() (default: the schema's, or UTC)
  --locale TAG         validate, serve: the language of the rules' messages (en, de, es, fr)
  --context FILE       validate, serve: the values that rules read as $context
  --port PORT          serve: 0 takes a free one (default: 8080)
  --host ADDRESS       serve: it has no login, so keep it behind your own network (default: 127.0.0.1)
  -h, --help
  -v, --version

Exit codes: 0 fine, warnings too unless --strict; 1 invalid data or problems; 2 could not do the job.
`;

const COMMANDS = new Map<string, Command>(Object.entries({ lint, validate, check, serve }));

const FLAGS = {
  format: { type: 'string' },
  rules: { type: 'string', multiple: true },
  'time-zone': { type: 'string' },
  locale: { type: 'string' },
  context: { type: 'string' },
  strict: { type: 'boolean' },
  port: { type: 'string' },
  host: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

const misuse = (message: string): Failure => new Failure(`${message} See \`rjsf-constraints --help\`.`);

function readArguments(args: string[]): Parsed {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option' || Object.hasOwn(FLAGS, token.name)) continue;
    const advice = token.rawName.startsWith('--')
      ? suggest(token.name, Object.keys(FLAGS), (name) => `--${name}`)
      : '; put `--` before an operand that starts with a dash.';
    throw misuse(`There is no option ${quote(token.rawName)}${advice}`);
  }
  return parseArgs({ args, options: FLAGS, allowPositionals: true });
}

function chooseCommand({ values, positionals: [name, ...operands] }: Parsed): Command {
  const command = COMMANDS.get(name);
  if (!command) throw misuse(`There is no command ${quote(name)}${suggest(name, [...COMMANDS.keys()])}`);
  const { length } = command.operands;
  const last = command.operands[length - 1];
  if (operands.length < length - Number(last.startsWith('[')) || (operands.length > length && !last.includes('…'))) {
    throw misuse(`Expected ${quote([name, ...command.operands].join(' '))}.`);
  }
  const stray = Object.keys(values).find((flag) => !['format', 'rules', ...command.flags].includes(flag));
  if (stray) throw misuse(`${quote(name)} has no option ${quote(`--${stray}`)}.`);
  if (!['text', 'json'].includes(values.format ?? 'text')) throw misuse('`--format` must be `text` or `json`.');
  if ([...operands, values.context].filter((file) => file === '-').length > 1)
    throw misuse('Standard input can be read only once.');
  return command;
}

/** Runs the command line, and gives its exit code. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  let reporter = new Reporter(terminal, false, 'problems');
  try {
    const parsed = readArguments(args);
    const { values, positionals } = parsed;
    if (values.help ?? values.version) {
      terminal.stdout.write(values.help ? HELP : `${version}\n`);
      return 0;
    }
    if (positionals.length === 0) {
      terminal.stderr.write(HELP);
      return 2;
    }
    const command = chooseCommand(parsed);
    reporter = new Reporter(terminal, values.format === 'json', command.finds);
    const { stdin, stdout } = terminal;
    const custom = await readRules(values.rules);
    return reporter.finish(
      await command.run({ operands: positionals.slice(1), flags: values, custom, stdin, stdout, reporter }),
    );
  } catch (error) {
    reporter.failure(toFailure(error));
    return reporter.finish(undefined);
  }
}
