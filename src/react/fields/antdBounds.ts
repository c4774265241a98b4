import type { Registry, WidgetProps } from '@rjsf/utils';
import { Fragment, cloneElement, isValidElement, type ReactNode } from 'react';
import { forInput, type Bounds } from './bounds.js';

/* RJSF's theme for Ant Design takes no props for its date picker and its number input. So its components are called as the
   functions that they are, and the elements that they give are changed. Any other result is left as it is. */

type Props = WidgetProps<unknown>;
type Widget = (props: Props) => ReactNode;

interface PickerProps {
  disabledDate?: (day: { format: (pattern: string) => string }) => boolean;
}

interface NumberProps {
  min?: unknown;
  max?: unknown;
  step?: unknown;
  style?: { width?: unknown };
  'aria-valuemin'?: unknown;
  'aria-valuemax'?: unknown;
}

/** `getPopupContainer` marks the picker. */
function withGreyDays(drawn: ReactNode, { min, max }: Bounds): ReactNode {
  if (!isValidElement<PickerProps>(drawn) || !('getPopupContainer' in drawn.props) || drawn.props.disabledDate)
    return drawn;
  const [first, last] = [forInput(min, 'min'), forInput(max, 'max')].map(
    (bound) => bound && String(bound).slice(0, 10),
  );
  return cloneElement(drawn, {
    disabledDate(day) {
      const date = day.format('YYYY-MM-DD');
      return Boolean((first && date < first) || (last && date > last));
    },
  });
}

/** The number input turns what lies outside `min` and `max` into the bound, without a word. Its full width marks it. */
function withoutClamp(drawn: ReactNode): ReactNode {
  if (!isValidElement<NumberProps & { children?: ReactNode }>(drawn)) return drawn;
  const { min, max, step, style, children } = drawn.props;
  if (drawn.type === Fragment) return cloneElement(drawn, {}, ...[children].flat().map(withoutClamp));
  if (typeof drawn.type === 'string' || style?.width !== '100%' || typeof (min ?? max) !== 'number') return drawn;
  const free = { min: undefined, max: undefined, step: step === 'any' ? undefined : step };
  return cloneElement(drawn, { ...free, 'aria-valuemin': min, 'aria-valuemax': max });
}

const isPlainFunction = (widget: unknown): widget is Widget =>
  typeof widget === 'function' && !(widget.prototype as { isReactComponent?: object } | undefined)?.isReactComponent;

const bounded = new WeakMap<Widget, Widget>();

function withBounds<Component>(Original: Component): Component {
  if (!isPlainFunction(Original)) return Original;
  let Bounded = bounded.get(Original);
  Bounded ??= function BoundedInput(props): ReactNode {
    let drawn = Original(props);
    // The widget for a date with a time is a thin shell around that for a date.
    if (isValidElement<Props>(drawn) && isPlainFunction(drawn.type) && 'getPopupContainerCallback' in drawn.type)
      drawn = (drawn.type as Widget)(drawn.props);
    return withoutClamp(withGreyDays(drawn, (props.options.bounds as Bounds | undefined) ?? {}));
  };
  bounded.set(Original, Bounded).set(Bounded, Bounded);
  return Bounded as Component;
}

/** A registry in which Ant Design greys out the days outside the bounds, and leaves a typed number alone. */
export function withAntdBounds(registry: Registry<unknown>): Registry<unknown> {
  const { widgets, templates } = registry;
  const [DateWidget, DateTimeWidget] = [widgets.DateWidget, widgets.DateTimeWidget].map(withBounds);
  return {
    ...registry,
    widgets: { ...widgets, DateWidget, DateTimeWidget },
    templates: { ...templates, BaseInputTemplate: withBounds(templates.BaseInputTemplate) },
  };
}
