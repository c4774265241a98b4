import {
  CONTAINER,
  Engine,
  Place,
  closure,
  entryOf,
  masker,
  secretValues,
  type Issue,
  type Options,
  type Schema,
  type Shape,
} from '../../core/host.js';
import type { Failure } from '../input/Failure.js';

const holdsSecret = (shape: Shape): boolean =>
  closure([shape], (outer) => (outer.kinds & CONTAINER ? [outer.entry()] : [])).some(({ secret }) => secret);

/** Keeps secrets out of what the command says beside the issues: why data cannot be read, and what a rule threw. */
export class Discretion {
  private compiled?: Engine;
  private hasSecrets?: boolean;
  private readonly readsSecret = new Map<string, boolean>();
  private withoutContext?: (text: string) => string;

  constructor(
    private readonly schema: Schema,
    private readonly options: Options,
    private readonly context?: object,
  ) {}

  /** In data that cannot be read, any value may be the secret. */
  failure(failure: Failure): Failure {
    this.hasSecrets ??= holdsSecret(this.engine.shape);
    return this.hasSecrets ? failure.withoutData() : failure;
  }

  /** An error may repeat a part of a secret, or something made from it, so only its name is left. */
  concealCause({ params, schemaPath }: Issue): void {
    const { cause } = params;
    if (!(cause instanceof Error)) return;
    const { shape } = this.engine;
    this.withoutContext ??= masker(secretValues([new Place(this.context, shape, undefined, '')], () => true));
    const isOnSecret = entryOf(this.readsSecret, schemaPath, () =>
      this.engine.rules
        .flatMap((rule) => (rule.schemaPath === schemaPath ? [...rule.reads, ...rule.whenReads] : []))
        .some(({ shapes }) => holdsSecret(shapes[shapes.length - 1])),
    );
    const message = isOnSecret ? '***' : this.withoutContext(cause.message);
    params.cause = Object.assign(new Error(message), { name: cause.name });
  }

  /** Most runs never need it. */
  private get engine(): Engine {
    return (this.compiled ??= new Engine(this.schema, this.options));
  }
}
