import type { ValidationData } from '@rjsf/utils';
import type { ForwardedRef } from 'react';
import { entryOf, own, type Path } from '../core/host.js';
import { withErrors } from '../rjsf/errorSchema.js';
import type { FormInstance } from './compat/rjsf.js';
import type { Parts } from './fields/context.js';
import { marks } from './state/marks.js';

type Method = (...values: unknown[]) => unknown;

/** What the app's ref holds. It passes everything on to `Form`'s, and adds the rules' values and errors to what that gives. */
function handleOf(form: FormInstance, { session, changes, submits }: Parts): FormInstance {
  function askNow(call: Method, ...values: unknown[]): unknown {
    submits.asked = { data: values[0] };
    try {
      return call(...values);
    } finally {
      submits.asked = undefined;
    }
  }
  const additions: Record<string, (call: Method, ...values: never[]) => unknown> = {
    validateForm: askNow,
    validateFormWithFormData: askNow,
    validate(call, ...values) {
      const { validation } = session;
      const result = askNow(call, ...values) as ValidationData<unknown>;
      // This one shows nothing.
      session.validation = validation;
      const placed = result.errors.flatMap((error) =>
        marks.has(error) ? { error, path: marks.get(error) as Path } : [],
      );
      return { ...result, errorSchema: withErrors(result.errorSchema, placed) };
    },
    reset(call) {
      submits.cancel();
      // Before `Form` draws the blank data, in which a kept value would come back.
      session.startClean();
      changes.expect({ value: undefined });
      call();
    },
    setFieldValue(call, field: string | Path, value: unknown) {
      const path = typeof field === 'string' ? field.split('.').filter(Boolean) : field;
      session.verdicts.noteEdit(path, true);
      changes.expect({ path, value });
      call(field, value);
    },
  };
  const methods = new Map<unknown, Method>();
  return new Proxy(form, {
    get(_, name) {
      const value: unknown = Reflect.get(form, name);
      if (name === 'state' && (value as Partial<FormInstance['state']> | undefined)?.errors)
        return changes.complete(value as FormInstance['state']);
      if (typeof value !== 'function' || name === 'constructor') return value;
      return entryOf(methods, value, () => {
        const call = value.bind(form) as Method;
        return (own(additions, String(name)) as Method | undefined)?.bind(undefined, call) ?? call;
      });
    },
  });
}

/** The ref for `Form`, which serves the app's. */
export function refFor(ref: ForwardedRef<FormInstance>, parts: Parts): (form: FormInstance | null) => void {
  return (form) => {
    if (form && form !== parts.session.form) {
      parts.session.takeForm(form);
      parts.handle = handleOf(form, parts);
    }
    // An app may keep its ref in state, and a new handle for each render would never let that settle.
    const handle = form && (parts.handle as FormInstance);
    // React 19 takes a clean-up from a function.
    if (typeof ref === 'function') return ref(handle);
    if (ref) ref.current = handle;
  };
}
