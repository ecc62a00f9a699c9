/** 1,234.5 and 1.234,5. */
import { DataError } from '../algebra/errors.js';
import type { Convention, Spelling } from './spelling.js';

function withDecimalMark(mark: string, rival: string): Convention {
  const thousands = String.raw`[1-9]\d{0,2}(?<gap>[${rival} '’\u00a0\u2009\u202f])\d{3}(?:\k<gap>\d{3})*`;
  const lakhs = String.raw`[1-9]\d?(?:[${rival}]\d\d)+[${rival}]\d{3}`;
  const whole = mark === '.' ? `${thousands}|${lakhs}` : thousands;
  const form = new RegExp(
    String.raw`^(?<sign>[-+−]?)(?=[${mark}]?\d)(?<digits>\d*|${whole})(?:[${mark}](?<decimals>\d+))?(?<power>[eE][-+]?\d+)?$`,
  );
  return (text) => {
    if (/^-?\d+$/.test(text)) return text;
    const parts = form.exec(text)?.groups;
    if (!parts) return undefined;
    const { sign = '', digits = '', decimals, power = '' } = parts;
    return `${sign.replace('−', '-')}${digits.replace(/\D/g, '') || '0'}${decimals ? `.${decimals}` : ''}${power}`;
  };
}

export const DECIMAL_POINT = withDecimalMark('.', ',');
export const DECIMAL_COMMA = withDecimalMark(',', '.');

export const NUMBER_SPELLING: Spelling = {
  topic: 'decimal',
  conventions: [DECIMAL_POINT, DECIMAL_COMMA],
  labels: ['Decimal point', 'Decimal comma'],
};

/**
 * For a column that shows no convention. Whole numbers have no decimals, so their marks part thousands. Otherwise
 * 1.234 is the standard form, except where semicolons between the cells suggest a decimal comma.
 */
export function usualNumberConvention(
  cells: readonly (string | null)[],
  whole: boolean,
  separator: string | undefined,
): Convention | undefined {
  const hasComma = cells.some((cell) => cell?.includes(','));
  if (hasComma) return whole ? DECIMAL_POINT : undefined;
  if (separator === ';') return whole ? DECIMAL_COMMA : undefined;
  return DECIMAL_POINT;
}

const ORNAMENT = /[($€£¥₹０-９]|\d-$/;
const CURRENCY = /\s?([$€£¥₹])\s?/;

/** Makes a reader of one column's amounts as ledgers show them: (12.50), 12.50- and $12.50, in one currency. */
export function ornamentRemover(): (text: string) => string {
  let currency: string | undefined;
  return (text) => {
    if (!ORNAMENT.test(text)) return text;
    const sign = CURRENCY.exec(text)?.[1];
    if (sign && (currency ??= sign) !== sign)
      throw new DataError(`"${text}" is in another currency than the column's other values (${currency}).`);
    const plain = text
      .replace(/[０-９．，－]/g, (wide) => wide.normalize('NFKC'))
      .replace(CURRENCY, '')
      .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2');
    return NUMBER_SPELLING.conventions.some((read) => read(plain)) ? plain : text;
  };
}
