import type { FormProps } from '@rjsf/core';
import { deepEquals } from '@rjsf/utils';

type Props = Pick<FormProps<unknown>, 'formData' | 'onChange'>;
type OnChange = Props['onChange'];

/** What has been entered and not handed back by the app. Only `Form` holds that, and it would go when `Form` is replaced. */
export class Edits {
  private last?: { given: unknown; data: unknown };

  get exist(): boolean {
    return this.last !== undefined;
  }

  /** Whether the last edit chose an option of a `oneOf` or `anyOf`. The data may not show which until the next. */
  choseBranch = false;

  /** The `onChange` for the plain form: it takes note, and calls the app's. */
  noting({ formData, onChange }: Props): OnChange {
    return (event, ...rest) => {
      this.last = { given: formData, data: event.formData };
      this.choseBranch = rest[0]?.endsWith('of_select') ?? false;
      onChange?.(event, ...rest);
    };
  }

  /** The `onChange` for the form with the rules. Edits that were carried into it must stay up to date. */
  following({ onChange }: Props): OnChange {
    return (event, ...rest) => {
      if (this.last) this.last.data = event.formData;
      onChange?.(event, ...rest);
    };
  }

  /** The data to draw while the `formData` prop is `given`. */
  over(given: unknown): unknown {
    return this.last && deepEquals(this.last.given, given) ? this.last.data : given;
  }

  /** New data from the app takes the place of all that was entered. */
  yieldTo(given: unknown): void {
    if (this.last && !deepEquals(this.last.given, given)) this.forget();
  }

  forget(): void {
    this.last = undefined;
  }
}
