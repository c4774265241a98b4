import type Form from '@rjsf/core';
import { useEffect, useMemo, useState, type ForwardedRef } from 'react';
import type { Edits } from './Edits.js';

/** The ref for `Form`. RJSF 6 resets to its `formData` prop, so `reset()` first takes the edits out of that. */
export function useHandle(ref: ForwardedRef<Form>, edits: Edits): ForwardedRef<Form> {
  const [toReset, setToReset] = useState<{ form: Form }>();
  useEffect(() => toReset?.form.reset(), [toReset]);
  // An app may keep its ref in state, and a new handle for each render would never let that settle.
  const [handles] = useState(() => new WeakMap<Form, Form>());

  return useMemo(() => {
    function handleOf(form: Form): Form {
      function reset(): void {
        if (!edits.exist) return form.reset();
        edits.forget();
        setToReset({ form });
      }
      const get = (_: Form, name: string): unknown => (name === 'reset' ? reset : Reflect.get(form, name));
      const handle = handles.get(form) ?? new Proxy(form, { get });
      handles.set(form, handle);
      return handle;
    }
    return (
      ref &&
      ((form) => {
        const handle = form && handleOf(form);
        if (typeof ref === 'function') return ref(handle);
        ref.current = handle;
      })
    );
  }, [ref, edits, handles]);
}
