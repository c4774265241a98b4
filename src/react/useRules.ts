import type { FormProps } from '@rjsf/core';
import type { RJSFSchema, ValidatorType } from '@rjsf/utils';
import { useEffect, useMemo, useState } from 'react';
import { checkHostOptions, refuseOption, type Localizer } from '../ajv/options.js';
import { Engine, isList, isObject, isSchema, warnInDevelopment, type Options, type Schema } from '../core/host.js';
import { askHostOf, following, guarded, schemasKnownTo } from '../rjsf/baseValidator.js';
import type { ValidatorOptions } from '../rjsf/createValidator.js';
import { useStable } from './compat/react.js';
import type { Settings } from './state/Session.js';
import { stepTest } from './verdict/step.js';

/** The options of `createValidator`, and those that only a wrapped form has. */
export interface ConstraintOptions extends ValidatorOptions {
  /** How long typing must pause before an asynchronous rule is called, in milliseconds. Default: 300. */
  debounce?: number;
  /** The schema of the whole data, where `schema` is one step or tab of it. The rules are taken from here. */
  rootSchema?: Schema;
}

/** Makes the validator of a form that was given none. */
export type MakeValidator = (schema: Schema, options: ValidatorOptions) => ValidatorType<unknown>;

type Callbacks = Record<string, (...values: unknown[]) => unknown>;

/** Equal options may hold new functions, with new things in their closures. These stand-ins always call the newest. */
class NewestFunctions {
  constructor(public options: ValidatorOptions) {}

  private readonly now = (): Date => (this.options.now ? this.options.now() : new Date());

  readonly localizer: Localizer = (errors) => this.options.localizer?.(errors);

  standIn(options: Options): Options {
    const forward = (option: 'rules' | 'functions', method: string): object => {
      const listIn = (source: Options): Callbacks[] | undefined => source[option] as Callbacks[] | undefined;
      const standIn = (item: Callbacks, at: number): Callbacks =>
        isObject(item) && typeof item[method] === 'function'
          ? { ...item, [method]: (...values) => (listIn(this.options)?.[at] ?? item)[method](...values) }
          : item;
      return isList(options[option]) ? { [option]: listIn(options)?.map(standIn) } : {};
    };
    // What is not a function is left for the engine to refuse.
    const now = typeof (options.now ?? this.now) === 'function' ? this.now : options.now;
    return { ...options, ...forward('rules', 'check'), ...forward('functions', 'call'), now };
  }
}

type Props = Pick<FormProps<unknown>, 'schema' | 'uiSchema' | 'omitExtraData'> & {
  validator?: ValidatorType<unknown>;
  constraintOptions?: ConstraintOptions;
};

/** Compiles the rules and makes the validator, and again only when the schema or the options really differ. */
export function useRules(
  props: Props,
  makeValidator: MakeValidator,
): Pick<Settings, 'rules' | 'base' | 'errorsOfWhole'> & { schema: RJSFSchema; takeOptions: () => void } {
  const { validator: given, constraintOptions: all = {} } = props;
  const { context: _context, debounce: _debounce, localizer: _localizer, rootSchema, ajv, ...rest } = all;
  checkHostOptions(all);
  if (rootSchema !== undefined && !isSchema(rootSchema)) refuseOption('rootSchema', 'must be a schema');
  const isGiven = Boolean(given);
  const [newest] = useState(() => new NewestFunctions(all));
  const schema = useStable(props.schema);
  const root = useStable(rootSchema);
  const whole = root ?? schema;
  const options = useStable(rest);
  const context = useStable(all.context);
  const uiSchema = useStable(props.uiSchema);
  const stock = useStable({ ajv, schemas: options.schemas, localizer: newest.localizer });

  const made = useMemo(
    () => (isGiven ? undefined : makeValidator(whole, stock)),
    [isGiven, makeValidator, whole, stock],
  );
  // `Form` would drop what was typed for each new validator, so it gets one that passes on to the newest.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- A precompiled validator goes with its schema.
  const latest = useMemo(() => ({ validator: (made ?? given) as ValidatorType<unknown> }), [made, whole]);
  const ofWhole = useMemo(() => guarded(following(latest), whole, stock.schemas), [latest, whole, stock]);
  const base = useMemo(() => {
    const $schema = (root as RJSFSchema | undefined)?.$schema;
    return root && made ? guarded(makeValidator({ $schema, ...schema }, stock), root, stock.schemas) : ofWhole;
  }, [made, ofWhole, makeValidator, root, schema, stock]);
  const host = (useStable(given) ?? made) as ValidatorType<unknown>;
  const engine = useMemo(() => {
    const compile = (more?: Options): Engine =>
      new Engine(whole, { ...newest.standIn(options), ...more }, askHostOf(host, whole));
    const first = compile();
    const lacksSchema = first.problems.some(({ code }) => code === 'unresolved-ref');
    return lacksSchema ? compile({ schemas: schemasKnownTo(host, options.schemas) }) : first;
  }, [whole, options, newest, host]);
  useEffect(() => warnInDevelopment(engine), [engine]);
  const isInStep = useMemo(
    () => (root ? stepTest(engine.shape, schema, stock.schemas) : undefined),
    [root, engine, schema, stock],
  );
  const omitsExtraData = props.omitExtraData === true && !root && engine.rules.length > 0;
  const rules = useMemo(
    () => ({ engine, context, uiSchema, isInStep, omitsExtraData }),
    [engine, context, uiSchema, isInStep, omitsExtraData],
  );
  function takeOptions(): void {
    newest.options = all;
    if (given) latest.validator = given;
  }
  const errorsOfWhole: Settings['errorsOfWhole'] = (data) =>
    ofWhole.validateFormData(data, whole as RJSFSchema, undefined, undefined, uiSchema).errors;
  return { schema, rules, base, errorsOfWhole, takeOptions };
}
