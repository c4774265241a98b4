import { compile } from 'rjsf-constraints/core';
import { pointerOf } from './cases.js';

/** The issues of some data, each as its pointer and message. */
export const said = (schema, data, { context, ...options } = {}) =>
  compile(schema, { timeZone: 'UTC', ...options })
    .validate(data, { context })
    .issues.map(({ path, message }) => `${pointerOf(path)} ${message}`.trim());

/** The pointers of the issues of some data, sorted. */
export const faults = (validator, data) =>
  validator
    .validate(data)
    .issues.map(({ path }) => pointerOf(path))
    .sort();
