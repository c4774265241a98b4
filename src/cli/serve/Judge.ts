import { LRUCache } from 'lru-cache';
import { ConstraintSchemaError, type Computer, type Options, type Schema, type Validator } from '../../core/host.js';
import { compileSchema } from '../../server/index.js';
import { waitsForRules, type Custom } from '../input/readRules.js';
import { optionsFor, type Settings } from '../input/settings.js';
import { optionsOf, shorten } from '../schema/StoredFiles.js';
import { Refusal, type Job, type NamedSchema, type Reply, type Setup } from './protocol.js';
import { readRequest, type Request } from './readRequest.js';

const MOST_SCHEMAS = 500;
/** Of all the cached schemas' text together. Compiled, they take some forty times as much. */
const MOST_CHARACTERS = 4_000_000;

/** Does the work of requests, in a worker. It remembers nothing but the schemas that it has compiled last. */
export class Judge {
  private readonly compiled = new LRUCache<string, Validator & Computer>({
    max: MOST_SCHEMAS,
    maxSize: MOST_CHARACTERS,
  });

  constructor(
    private readonly setup: Setup,
    private readonly custom: Custom,
  ) {}

  async reply({ action, body }: Job): Promise<Reply> {
    try {
      const request = readRequest(body, this.setup.named);
      return { status: 200, body: JSON.stringify(await this.act(action, request)) };
    } catch (error) {
      if (error instanceof Refusal) return { status: error.status, body: error.body };
      throw error;
    }
  }

  private async act(action: Job['action'], request: Request): Promise<object> {
    const { schema, data, context = this.setup.context } = request;
    const named = typeof schema === 'string' ? this.setup.named.get(schema) : undefined;
    const { validate, validateAsync, compute } = this.validatorFor(request, named);
    if (action === 'compute') return { data: compute(data, { context }) ?? null };
    const result = waitsForRules(this.custom) ? await validateAsync(data, { context }) : validate(data, { context });
    if (named) for (const issue of result.issues) issue.schemaPath = shorten(issue.schemaPath, named.files);
    return result;
  }

  /** A schema is known by all of its text, never by its `$id`, and each has an Ajv to itself. */
  private validatorFor(request: Request, named: NamedSchema | undefined): Validator & Computer {
    const { schema, timeZone = this.setup.timeZone, locale = this.setup.locale } = request;
    const key = JSON.stringify([schema, timeZone, locale]);
    let validator = this.compiled.get(key);
    if (!validator) {
      const options = { ...this.optionsFor({ timeZone, locale }), ...(named && optionsOf(named.files)) };
      validator = compileOrRefuse(named?.schema ?? (schema as Schema), options);
      // Even the largest schema is kept, and all the schemas of one large document do not crowd each other out.
      const size = named
        ? Math.min(key.length + named.size, MOST_CHARACTERS / 32)
        : Math.min(key.length, MOST_CHARACTERS);
      this.compiled.set(key, validator, { size });
    }
    return validator;
  }

  private optionsFor(settings: Settings): Options {
    try {
      return optionsFor(settings, this.custom);
    } catch (error) {
      throw new Refusal(400, (error as Error).message);
    }
  }
}

function compileOrRefuse(schema: Schema, options: Options): Validator & Computer {
  try {
    return compileSchema(schema, options);
  } catch (error) {
    if (!(error instanceof ConstraintSchemaError)) throw error;
    throw new Refusal(422, 'The schema has problems.', { problems: error.problems });
  }
}
