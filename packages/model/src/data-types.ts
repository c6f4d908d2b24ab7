import { invalidArgument, PedlarError, show } from '@pedlar/schema';
import { builtInType, DataType, isPresent, type ParsingType } from './data-type.ts';
import { Enumeration, membersOf } from './enumeration.ts';
import { type Es5Class, es5Class } from './es5-class.ts';
import { builtIn, labelOf } from './messages/message.ts';

/** The type of a property that holds a member of an enumeration. */
export interface EnumerationType extends ParsingType<number> {
  readonly type: Enumeration;
}

export interface DataTypes {
  /** The base of a type of your own, which overrides `parse` and may override `hasValue`. */
  readonly DataType: Es5Class<ParsingType, []>;
  readonly Boolean: ParsingType<boolean>;
  readonly Text: ParsingType<string>;
  readonly Email: ParsingType<string>;
  readonly Integer: ParsingType<number>;
  readonly Decimal: ParsingType<number>;
  readonly DateTime: ParsingType<Date>;
  readonly Enum: new (enumeration: Enumeration) => EnumerationType;
}

function defineBase(): DataTypes['DataType'] {
  return es5Class<ParsingType, []>(
    function DataTypeBase() {
      if (!('name' in (this as object))) Object.assign(this, { name: this.constructor.name });
    },
    {
      options: {},
      parse() {
        throw new PedlarError('INVALID_MODEL', `The type ${this.name} has no parse() of its own.`);
      },
      hasValue(value) {
        return isPresent(this.convert(value));
      },
      convert(value) {
        return value == null ? null : this.parse(value);
      },
      isPresent(value) {
        return Boolean(this.hasValue(value));
      },
      complain: (property, value) => builtIn('custom', labelOf(property), show(value)),
    },
  );
}

function defineDataTypes(): DataTypes {
  const Base = defineBase();
  const Enum = es5Class<EnumerationType, [Enumeration]>(function EnumType(type) {
    if (!(type instanceof Enumeration)) throw invalidArgument('The argument of Enum', 'an Enumeration', type);
    Object.assign(this, builtInType('Enum', { values: [...membersOf(type).values()] }), { type });
  }, {});
  const { Boolean, Text, Email, Integer, Decimal, DateTime } = DataType;
  return Object.freeze({
    DataType: Base,
    Boolean,
    Text,
    Email,
    Integer,
    Decimal,
    DateTime,
    Enum,
  }) as unknown as DataTypes;
}

/** The types as `business-objects` groups them. The built-in ones are those of `DataType`. */
export const dataTypes: DataTypes = /* @__PURE__ */ defineDataTypes();
