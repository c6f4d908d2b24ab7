const LONE_SURROGATE = /\p{Surrogate}/u;

/** UTF-8 cannot carry a lone surrogate, and PostgreSQL cannot store a NUL. */
export function isStorableText(text: string): boolean {
  return !text.includes('\0') && !LONE_SURROGATE.test(text);
}
