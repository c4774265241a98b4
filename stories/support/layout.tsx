import type { ObjectFieldTemplateProps, UiSchema } from '@rjsf/utils';
import type { CSSProperties, ReactElement } from 'react';

function Columns({ properties, uiSchema }: ObjectFieldTemplateProps): ReactElement {
  return (
    <div className="columns" style={{ '--least': uiSchema?.['ui:leastWidth'] } as CSSProperties}>
      {properties.map(({ name, content }) => (
        <div key={name}>{content}</div>
      ))}
    </div>
  );
}

/** The uiSchema of an object whose fields stand side by side. */
export const columns = (leastWidth = '110px'): UiSchema => ({
  'ui:ObjectFieldTemplate': Columns,
  'ui:leastWidth': leastWidth,
  'ui:label': false,
});

/** The uiSchema of a list with one line for each item. */
export const table = (fields: UiSchema = {}, options: UiSchema['ui:options'] = {}): UiSchema => ({
  'ui:options': { orderable: false, ...options },
  items: { ...columns(), ...fields },
});
