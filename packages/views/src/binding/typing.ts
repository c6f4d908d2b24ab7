type Field = HTMLInputElement | HTMLTextAreaElement;
type Writers = Record<string, (value: unknown) => void>;
export type Accessors = Record<string, () => unknown>;

/** For each field that is being typed in: the value that its text has become. */
const typed = new WeakMap<Field, { value?: unknown; isWriting: boolean }>();

/**
 * A member converts what it is given, so `textInput` would write "1" back over a half-typed "1.0".
 * This leaves the text alone for as long as the member holds what that text gave it.
 */
export function keepTypedText(field: Field, accessors: Accessors): void {
  const { textInput: read, _ko_property_writers: writers } = accessors;
  if (!read || !writers) return;

  accessors.textInput = () => {
    const value = read();
    const state = typed.get(field);
    if (state?.isWriting) state.value = value;
    return state && Object.is(state.value, value) ? field.value : value;
  };
  accessors._ko_property_writers = () => {
    const all = writers() as Writers;
    const write = (text: unknown): void => {
      typed.set(field, { isWriting: true });
      all.textInput!(text);
      typed.set(field, { value: read(), isWriting: false });
    };
    return all.textInput ? { ...all, textInput: write } : all;
  };
}
