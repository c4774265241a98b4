/** What a form says while it waits for its rules. It imports nothing, since it is shown before the rest has come. */
export const LOADING_TEXTS = {
  rulesLoading: 'This form is still loading. Try again in a moment.',
  rulesNotLoaded: 'This form cannot be submitted, because its rules could not be loaded. Reload the page.',
};
