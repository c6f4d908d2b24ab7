/** {0} is always the property's name. In the messages of types, {1} is the value that does not fit. */
export const ENGLISH = {
  required: '{0} is required.',
  minLength: '{0} is too short: the least length is {1}.',
  maxLength: '{0} is too long: the greatest length is {1}.',
  minValue: '{0} must be at least {1}.',
  maxValue: '{0} must be at most {1}.',
  expression: '{0} does not have the expected form.',
  String: '{0} must be text without NUL characters or lone surrogates, not {1}.',
  Email: '{0} must be an email address, not {1}.',
  Integer: '{0} must be a whole number below 2^53 in size, not {1}.',
  Decimal: '{0} must be a number of at most 15 digits, not {1}.',
  Boolean: '{0} must be true or false, not {1}.',
  DateTime: '{0} must be a date and time, not {1}.',
  Date: '{0} must be a calendar day written like 2010-12-31, not {1}.',
  Enum: '{0} must be one of {2}, not {1}.',
  Binary: '{0} must be bytes (a Uint8Array), not {1}.',
};
