import type Form from '@rjsf/core';
import { useEffect, useMemo, useState, type ForwardedRef, type ReactElement } from 'react';
// The app brings its validator, so the other drafts of Ajv need not be fetched.
import { withConstraints } from '../precompiled.js';
import { carrying, type AnyForm, type Entered, type PlainProps } from './props.js';

/** The ref for `Form`. RJSF 6 resets to its `formData` prop, so `reset()` first takes what was entered out of that. */
function useHandle(ref: ForwardedRef<Form>, entered: Entered): ForwardedRef<Form> {
  const [toReset, setToReset] = useState<{ form: Form }>();
  useEffect(() => toReset?.form.reset(), [toReset]);
  // An app may keep its ref in state, and a new handle for each render would never let that settle.
  const [handles] = useState(() => new WeakMap<Form, Form>());

  return useMemo(() => {
    function handleOf(form: Form): Form {
      function reset(): void {
        if (!entered.edit) return form.reset();
        entered.edit = undefined;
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
  }, [ref, entered, handles]);
}

interface Props {
  Themed: AnyForm;
  props: PlainProps;
  formRef: ForwardedRef<Form>;
  entered: Entered;
}

/** The form with the rules, which goes on from what was entered in the plain one. */
export function RuledForm({ Themed, props, formRef, entered }: Props): ReactElement {
  const [Wrapped] = useState(() => withConstraints(Themed));
  return (
    <Wrapped
      {...props}
      {...carrying(entered, props)}
      ref={useHandle(formRef, entered)}
      onChange={(event, ...others) => {
        // `Form` takes its data from its props again whenever one changes.
        if (entered.edit) entered.edit.data = event.formData;
        props.onChange?.(event, ...others);
      }}
    />
  );
}
