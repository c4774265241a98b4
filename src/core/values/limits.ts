/* The limits past which data or a schema is refused. docs/limits.md lists them. */

export const MAX_DATA_DEPTH = 500;
export const MAX_FILTER_STEPS = 10_000_000;
/** Bounds what the other limits miss: huge sparse arrays, and data or branches that double at every level. */
export const MAX_WORK = 50_000_000;
/** Each round of answers can lead into another branch, with questions of its own. */
export const MAX_ANSWER_ROUNDS = 100;

export const MAX_EXPRESSION_LENGTH = 10_000;
export const MAX_EXPRESSION_DEPTH = 100;

export const MAX_SCHEMA_DEPTH = 1_000;
export const MAX_SCHEMA_NODES = 200_000;
/** How deeply `$ref`, `allOf` and their like may nest on one value. */
export const MAX_COMBINATION_DEPTH = 200;
/** How many schemas may apply to one value, counting every route. */
export const MAX_COMBINATIONS = 100_000;
/** How many distinct places rules may be compiled for. */
export const MAX_PLANS = 50_000;
