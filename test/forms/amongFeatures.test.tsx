import { act, fireEvent } from '@testing-library/react';
import { Component, createRef, forwardRef, lazy, Suspense, useState } from 'react';
import { defineRule } from 'rjsf-constraints';
import { withConstraints } from 'rjsf-constraints/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  choose,
  controlled,
  customizeValidator,
  errorList,
  errorsOn,
  field,
  fill,
  Form,
  isRjsf5,
  notesOn,
  settle,
  show,
  stockValidator,
  submit,
  type,
  withTheme,
} from '../support/form.js';
import { list, number, object, text } from '../support/schemas.js';

const Wrapped = withConstraints(Form);
const atLeastA = (more?) => number('B', { constraints: { minimum: 'a' }, ...more });
const pair = (properties = {}, more?) => object({ a: number('A'), b: atLeastA(), c: text('C'), ...properties }, more);
const TOO_SMALL = 'must be at least 5 (A)';
const breakB = (prefix = '') => fill({ [`${prefix}a`]: '5', [`${prefix}b`]: '1' });
const timesShown = (words) => document.body.textContent.split(words).length - 1;
const twice = number('Twice', { constraints: { computed: '^.a * 2' } });

afterEach(() => vi.restoreAllMocks());

describe('errors are told apart by identity', () => {
  const schema = pair({ b: atLeastA({ minimum: 10 }) });

  test.each([
    ['as they are', undefined],
    ['spread', (errors) => errors.map((error) => ({ ...error }))],
    ['cloned', (errors) => structuredClone(errors)],
  ])("JSON Schema's stays beside a rule's of the same name, %s", async (_, transformErrors) => {
    show(Wrapped, { schema, transformErrors });
    await breakB();
    await submit();
    expect(errorsOn('b')).toEqual(['must be >= 10', TOO_SMALL]);
    await type('a', '0');
    expect(errorsOn('b')).toEqual(['must be >= 10']);
  });

  test('one that is built anew still follows its rule', async () => {
    const transformErrors = (errors) =>
      errors.map(({ name, property }) => ({ name, property, message: 'no', stack: 'no' }));
    show(Wrapped, { schema: pair(), transformErrors });
    await breakB();
    expect(errorsOn('b')).toEqual(['no']);
    await type('a', '0');
    expect(errorsOn('b')).toEqual([]);
  });
});

describe('a Form', () => {
  class Tag extends Component {
    render() {
      return <form onSubmit={this.props.onSubmit}>{this.props.children}</form>;
    }
  }
  const Remounted = forwardRef(({ id, ...props }, ref) => <Form {...props} key={id} ref={ref} />);
  const Late = lazy(async () => ({ default: Form }));
  const Lazy = forwardRef((props, ref) => (
    <Suspense fallback={null}>
      <Late {...props} ref={ref} />
    </Suspense>
  ));

  test.each([
    ['whose tag is a class', withTheme({ _internalFormWrapper: Tag })],
    ['that is lazy', Lazy],
    ['that has been remounted', Remounted],
  ])('%s shows errors, fills in values and serves the ref', async (_, Themed) => {
    const ref = createRef();
    const { update, onSubmit } = show(withConstraints(Themed), { ref, schema: pair({ twice }) });
    await update({ id: 'second' });
    await breakB();
    expect([errorsOn('b'), ref.current.state.formData]).toEqual([[TOO_SMALL], { a: 5, b: 1, twice: 10 }]);
    await fill({ b: '6' });
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ a: 5, b: 6, twice: 10 });
  });

  test('that is remounted starts afresh', async () => {
    const { update } = show(withConstraints(Remounted), { schema: pair(), formData: { a: 5, b: 1 } });
    await submit();
    await update({ id: 'second' });
    expect([errorsOn('b'), errorList()]).toEqual([[], []]);
  });

  test.each([false, true])('that turns the error list off has none (liveValidate: %s)', async (liveValidate) => {
    const Listless = withConstraints((props) => <Form {...props} showErrorList={false} />);
    show(Listless, { schema: pair(), liveValidate });
    await breakB();
    if (!liveValidate) await submit();
    expect([errorsOn('b'), errorList()]).toEqual([[TOO_SMALL], []]);
  });

  test('that brings its own validator still cannot submit against the rules', async () => {
    const Own = withConstraints((props) => <Form {...props} validator={stockValidator} />);
    const { onSubmit, onError } = show(Own, { schema: pair(), formData: { a: 5, b: 1 } });
    await submit();
    expect([onSubmit.mock.calls, onError.mock.calls.length, errorsOn('b')]).toEqual([[], 1, [TOO_SMALL]]);
  });

  test('is the only one to set its state', async () => {
    const callers = [];
    const { setState } = Component.prototype;
    vi.spyOn(Form.prototype, 'setState').mockImplementation(function (...values) {
      callers.push(new Error().stack.split('\n').find((line) => /@rjsf|src\/react/.test(line)));
      setState.apply(this, values);
    });
    const ref = createRef();
    show(Wrapped, { ref, schema: pair({ twice }) });
    await breakB();
    await submit();
    await type('a', '0');
    act(() => ref.current.reset());
    expect(new Set(callers.map((line) => line.includes('@rjsf')))).toEqual(new Set([true]));
  });
});

describe.each([
  ['uncontrolled', Wrapped],
  ['controlled', controlled(Wrapped)],
])("the rules' values, %s,", (_, Component) => {
  test('bring the default of their branch, in the one change of the edit', async () => {
    const onChange = vi.fn();
    const branch = {
      if: { properties: { twice: { minimum: 100 } }, required: ['twice'] },
      then: object({ why: text('Why', { default: 'big' }) }),
    };
    show(Component, { schema: object({ a: number(), twice }, branch), formData: {}, onChange });
    await type('a', '60');
    expect(onChange.mock.calls).toMatchObject([[{ formData: { a: 60, twice: 120, why: 'big' } }, 'root_a']]);
  });

  test('do not bring back a default that was cleared', async () => {
    const total = number('Total', { constraints: { computed: 'sum([^.a, ^.b])' } });
    show(Component, { schema: object({ a: number('A', { default: 3 }), b: number(), total }), formData: { b: 1 } });
    await type('a', '');
    expect([field('a').value, field('total').value]).toEqual(['', '1']);
  });

  test('overwrite no data that comes with a new context', async () => {
    const onChange = vi.fn();
    const schema = object({ a: number(), b: number('B', { constraints: { computed: '^.a * $context.by' } }) });
    const { update } = show(Component, {
      schema,
      formData: { a: 1 },
      constraintOptions: { context: { by: 2 } },
      onChange,
    });
    onChange.mockClear();
    await update({ formData: { a: 5 }, constraintOptions: { context: { by: 3 } } });
    expect(onChange.mock.calls.map(([{ formData }]) => formData)).toEqual([{ a: 5, b: 15 }]);
  });

  test.skipIf(isRjsf5)('show no errors in a live form that nobody has touched', async () => {
    const { onSubmit } = show(Component, {
      schema: pair({ twice }, { required: ['c'] }),
      formData: { a: 5, b: 1 },
      liveValidate: true,
    });
    await settle();
    expect([field('twice').value, errorsOn('b'), errorsOn('c'), errorList()]).toEqual(['10', [], [], []]);
    await submit();
    expect([errorList().length, onSubmit.mock.calls]).toEqual([2, []]);
  });
});

describe("JSON Schema's errors", () => {
  const oneOf = ['lorem', 'ipsum'].map((name) => ({ properties: { [name]: text() }, required: [name] }));

  test.each(['top', false])('ask for no field of another branch (showErrorList: %s)', async (showErrorList) => {
    show(Wrapped, { schema: pair({}, { oneOf }), showErrorList });
    await submit();
    expect([errorsOn('lorem').length, errorsOn('').join()]).toEqual([1, expect.not.stringContaining('ipsum')]);
  });

  test('keep their focus', async () => {
    const Geo = () => ['lat', 'lon'].map((name) => <input key={name} id={`root_geo_${name}`} />);
    const schema = pair({ geo: { type: 'object', required: ['lon'] } });
    show(Wrapped, { schema, formData: { geo: {} }, uiSchema: { geo: { 'ui:field': Geo } }, focusOnFirstError: true });
    await submit();
    expect(field('geo_lon')).toHaveFocus();
  });

  test('show once in a field that is chosen by $id', async () => {
    const fields = { '/geo': ({ errorSchema }) => <i>{errorSchema.lon?.__errors}</i> };
    const schema = pair({ geo: { $id: '/geo', type: 'object', required: ['lon'] } });
    show(Wrapped, { schema, formData: { geo: {} }, fields, showErrorList: false });
    await submit();
    expect(timesShown('must have')).toBe(1);
  });

  test.each([
    ['no rule', object({ a: number(), b: number() })],
    ['a rule', object({ a: number(), b: number('B', { constraints: { minimum: -1 } }) })],
  ])("and customValidate's come back in a live form with %s", async (_, schema) => {
    const customValidate = ({ a, b }, errors) => (a > b && errors.a.addError('too big'), errors);
    show(Wrapped, { schema, formData: { a: 2, b: 1 }, liveValidate: true, customValidate });
    await type('b', '3');
    await type('b', '0');
    expect(errorsOn('a')).toEqual(['too big']);
  });
});

describe("the app's validator", () => {
  test.each([
    ['no rule', {}],
    ['a rule', { constraints: { differentFrom: '"x"' } }],
  ])('may know a $ref of a schema with %s', async (_, rule) => {
    const validator = customizeValidator({});
    validator.ajv.addSchema({ $id: 'urn:x:bad', const: 'bad' });
    const { onError } = show(Wrapped, {
      validator,
      schema: object({ a: text('A', { not: { $ref: 'urn:x:bad' }, ...rule }) }),
    });
    await fill({ a: 'bad' });
    await submit();
    expect(onError.mock.lastCall[0]).toMatchObject([{ name: 'not' }]);
  });

  test('may be made in each render, and the newest one judges', async () => {
    const validatorFor = (code) => customizeValidator({ customFormats: { code } });
    const schema = pair({ c: text('C', { format: 'code' }) });
    const { update, onSubmit } = show(Wrapped, { schema, formData: { c: 'old' }, validator: validatorFor(/old/) });
    await type('c', 'new');
    await submit();
    await update({ validator: validatorFor(/new/) });
    await submit();
    expect(onSubmit.mock.calls.map(([{ formData }]) => formData)).toEqual([{ c: 'new' }]);
  });
});

describe('transformErrors', () => {
  test.each([false, true])('may set state (inline validator: %s)', async (isInline) => {
    const complaints = vi.spyOn(console, 'error');
    function Page() {
      const [stored, store] = useState([]);
      const validator = isInline ? customizeValidator({}) : undefined;
      return (
        <>
          <Wrapped schema={pair()} validator={validator} transformErrors={(errors) => (store(errors), errors)} />
          <output id="root_count">{stored.length}</output>
        </>
      );
    }
    show(Page, {});
    await breakB();
    expect([errorsOn('b'), field('count').textContent, complaints.mock.calls]).toEqual([[TOO_SMALL], '1', []]);
  });

  test('gets all errors together, and what it drops stays out', async () => {
    const transformErrors = (all) =>
      all.filter((error, at) => all.findIndex(({ property }) => property === error.property) === at);
    show(Wrapped, { schema: pair({ b: atLeastA({ multipleOf: 2 }) }), transformErrors });
    await breakB();
    await submit();
    await type('a', '6');
    expect([errorsOn('b'), errorList().length]).toEqual([['must be multiple of 2'], 1]);
  });

  test('decides the order of the list', async () => {
    show(Wrapped, {
      schema: pair({}, { required: ['c'] }),
      formData: { a: 5, b: 1 },
      transformErrors: (all) => all.toReversed(),
    });
    await submit();
    expect(errorList()).toEqual([`'B' ${TOO_SMALL}`, expect.stringContaining('required')]);
  });
});

test.each(['top', 'bottom'])(
  'the list at the %s has an error that comes after the last one has gone',
  async (showErrorList) => {
    show(Wrapped, { schema: pair(), formData: { a: 5, b: 1 }, showErrorList });
    await submit();
    await type('b', '6');
    expect(document.querySelector('.errors')).toBeNull();
    await type('b', '2');
    expect(errorList()).toEqual([`'B' ${TOO_SMALL}`]);
  },
);

describe.skipIf(isRjsf5)('a rule sees a File as it is', () => {
  const rules = [defineRule({ type: 'small', check: ({ value }) => value.size <= 3 || 'is too big' })];
  const schema = object({ file: { type: 'object', constraints: { small: true } } });
  const Picker = ({ onChange, fieldPathId }) => (
    <input id="root_file" type="file" onChange={({ target }) => onChange(target.files[0], fieldPathId.path)} />
  );
  const props = { schema, constraintOptions: { rules }, uiSchema: { file: { 'ui:field': Picker } } };

  test.each([
    ['abc', 1],
    ['abcd', 0],
  ])('when it holds %s', async (content, submits) => {
    const { onSubmit, onError } = show(Wrapped, props);
    fireEvent.change(field('file'), { target: { files: [new File([content], 'a.txt')] } });
    await submit();
    expect([onSubmit.mock.calls.length, onError.mock.calls.length]).toEqual([submits, 1 - submits]);
  });

  test('when it is set and submitted at once', async () => {
    const ref = createRef();
    const { onError } = show(Wrapped, { ...props, ref, formData: { file: new File(['a'], 'a.txt') } });
    act(() => {
      ref.current.setFieldValue('file', new File(['abcd'], 'a.txt'));
      ref.current.submit();
    });
    expect(onError.mock.lastCall[0]).toMatchObject([{ message: 'is too big' }]);
  });
});

describe("a rule's error shows once", () => {
  test('on a field that a former branch also drew', async () => {
    const oneOf = [
      { title: 'One', properties: { k: { const: 1 }, b: number('B', { maximum: 9 }) } },
      { title: 'Two', properties: { k: { const: 2 } } },
    ];
    show(Wrapped, { schema: pair({}, { oneOf }) });
    await choose('_oneof_select', 'Two');
    await breakB();
    expect([errorsOn('b'), timesShown(TOO_SMALL)]).toEqual([[TOO_SMALL], 1]);
  });

  test.each([0, 1])('on field %i of two with the same id', async (at) => {
    const needed = text(undefined, { constraints: { required: true } });
    const schema = object({ a_b: needed, a: object({ b: needed }) });
    show(Wrapped, { schema, formData: { a: {} } });
    const input = document.querySelectorAll('input')[at];
    act(() => input.focus());
    act(() => input.blur());
    expect([input.parentElement.textContent, timesShown('is required')]).toEqual([
      expect.stringContaining('is required'),
      1,
    ]);
  });

  test('in a row whose custom field spreads its props', async () => {
    function Row(props) {
      const { registry, schema, formData, errorSchema = {}, idSchema, fieldPathId, onChange } = props;
      const own = (name) =>
        isRjsf5
          ? {
              idSchema: idSchema[name],
              onChange: (value, errors, id) => onChange({ ...formData, [name]: value }, errors, id),
            }
          : { fieldPathId: { $id: `${fieldPathId.$id}_${name}`, path: [...fieldPathId.path, name] } };
      return Object.entries(schema.properties).map(([name, part]) => (
        <registry.fields.SchemaField
          {...props}
          key={name}
          {...own(name)}
          {...{ name, schema: part, uiSchema: {} }}
          formData={formData[name]}
          errorSchema={errorSchema[name]}
        />
      ));
    }
    show(Wrapped, { schema: list(pair()), formData: [{}], uiSchema: { items: { 'ui:field': Row } } });
    await breakB('0_');
    expect([errorsOn('0_b'), timesShown(TOO_SMALL)]).toEqual([[TOO_SMALL], 1]);
  });

  test.skipIf(isRjsf5).each(['error', 'warning'])("on a grid's discriminated oneOf, as an %s", async (severity) => {
    const kind = (name) => object({ kind: text('Kind', { const: name }) }, { title: name });
    const constraints = { forbidden: '^.flat', severity, message: 'no pets' };
    const pet = { discriminator: { propertyName: 'kind' }, oneOf: [kind('cat'), kind('dog')], constraints };
    show(Wrapped, {
      schema: object({ flat: { type: 'boolean' }, pet }),
      uiSchema: { 'ui:field': 'LayoutGridField', 'ui:layoutGrid': { 'ui:row': ['flat', 'pet'] } },
      formData: { flat: true, pet: { kind: 'dog' } },
      showErrorList: false,
    });
    await submit();
    expect([[...errorsOn('pet'), ...notesOn('pet')].length, timesShown('no pets')]).toEqual([1, 1]);
  });
});

test.each([
  ['wrapped', Wrapped, [TOO_SMALL]],
  ['plain', Form, []],
])("a %s form inside a field may be given the registry's fields and templates", async (_, Inner, errors) => {
  const Nested = ({ registry: { fields, templates } }) => (
    <Inner tagName="div" idPrefix="root_sub" schema={pair()} validator={stockValidator} {...{ fields, templates }}>
      <br />
    </Inner>
  );
  const schema = pair({ sub: { type: 'object' }, twice });
  show(Wrapped, { schema, formData: { a: 1 }, uiSchema: { sub: { 'ui:field': Nested } } });
  await breakB('sub_');
  expect([errorsOn('sub_b'), errorsOn('b'), field('twice').value]).toEqual([errors, [], '2']);
});
