/** What a check on one column says, as far as a member's rules can say it too. */
export interface Limits {
  least?: { value: string; isExcluded: boolean };
  most?: { value: string; isExcluded: boolean };
  values?: string[];
  minLength?: number;
  maxLength?: number;
  refusesBlank?: boolean;
}

const CAST = /::(?:"[^"]+"|[\w.]+(?: varying| precision| with(?:out)? time zone)?)(?:\[\])?/g;
const NUMBER = /^-?\d+(\.\d+)?$/;

/** Reads a check as PostgreSQL prints it. Undefined if it says anything more than `Limits` can. */
export function limitsOf(definition: string, column: string): Limits | undefined {
  const texts: string[] = [];
  const plain = definition
    .replace(/^CHECK /, '')
    .replace(/'((?:[^']|'')*)'/g, (_, text: string) => `#${texts.push(text.replaceAll("''", "'")) - 1}`)
    .replace(CAST, '')
    .replace(/"((?:[^"]|"")*)"|\b[a-z_][\w$]*\b(?!\()|\bVALUE\b/g, (word, quoted?: string) =>
      [column, 'VALUE'].includes(quoted?.replaceAll('""', '"') ?? word) ? '@' : '?',
    )
    .replace(/[()]/g, ' ')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^@ IS NULL OR /, '');
  const valueOf = (token: string): string => (token.startsWith('#') ? texts[Number(token.slice(1))]! : token);

  const limits: Limits = {};
  for (const term of plain.split(' AND ')) {
    const [, list] = /^@ = ANY ARRAY\[([-#\d, ]+)\]$/.exec(term) ?? [];
    const [, subject = '', operator = '', token = ''] =
      /^(.*@) (>=|>|<=|<|<>) (#\d+|-?[\d.]+)$/.exec(term) ?? [];
    const value = valueOf(token);
    const isExcluded = operator.length === 1;
    const isLower = operator.startsWith('>');
    if (list) limits.values = list.split(',').map((item) => valueOf(item.trim()));
    else if (operator === '<>' && value === '' && /^(btrim |TRIM BOTH FROM )?@$/.test(subject))
      limits.refusesBlank = true;
    else if (operator === '<>' || !NUMBER.test(value)) return undefined;
    else if (subject === '@') limits[isLower ? 'least' : 'most'] = { value, isExcluded };
    else if (!/^(char_|character_)?length (btrim |TRIM BOTH FROM )?@$/.test(subject)) return undefined;
    else if (isLower) limits.minLength = Number(value) + Number(isExcluded);
    else if (!/trim/i.test(subject)) limits.maxLength = Number(value) - Number(isExcluded);
  }
  return limits;
}
