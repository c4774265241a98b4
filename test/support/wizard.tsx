import { useState } from 'react';

/** The part of a schema that draws some of its properties. The last step has the branches too. */
export const stepOf = ({ properties, required = [], definitions, constraints: _, ...branches }, names) => ({
  ...(names.includes(Object.keys(properties).at(-1)) && branches),
  type: 'object',
  properties: Object.fromEntries(names.map((name) => [name, properties[name]])),
  required: required.filter((name) => names.includes(name)),
  ...(definitions && { definitions }),
});

/** The manual's wizard. `steps` are lists of names, and `onSubmit` comes after the last. */
export const wizard = (Form) =>
  function Wizard({ schema, steps, uiSchemas = [], isKeyed, formData, constraintOptions, onSubmit, ...props }) {
    const [[step, data], setState] = useState([0, formData ?? {}]);
    return (
      <Form
        key={isKeyed ? step : 0}
        name={`step${step}`}
        uiSchema={uiSchemas[step]}
        {...props}
        schema={stepOf(schema, steps[step])}
        formData={data}
        constraintOptions={{ ...constraintOptions, rootSchema: schema }}
        onSubmit={(event) => (steps[step + 1] ? setState([step + 1, event.formData]) : onSubmit(event))}
      />
    );
  };
