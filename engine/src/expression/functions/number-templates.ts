/** `to_char` for numbers, with templates such as `FM$999,990.00`. */
import { DataError } from '../../algebra/errors.js';
import { Decimal } from '../../algebra/sql/index.js';
import type { Int64 } from '../../algebra/sql/numbers.js';
import { strict, type Routine } from '../signature.js';

const TEMPLATE = /^(FM)?([$ ]*)([90][90,G]*)(?:[.D]([90]+))?([% ]*)$/i;

/** `rounded` gives the number with as many decimals as the template has. */
function format(template: string, rounded: (decimals: number) => string): string {
  const parts = TEMPLATE.exec(template);
  if (!parts)
    throw new DataError(
      `number template "${template}" is not supported; use 9, 0, comma, point, $, % and FM`,
    );
  const [, compact, prefix, places = '', decimalPlaces = '', suffix] = parts;
  const text = rounded(decimalPlaces.length);
  const blank = compact ? '' : ' ';
  const sign = text.startsWith('-') ? '-' : blank;
  const [whole = '', decimals = ''] = text.replace('-', '').split('.');
  const slots = places.replace(/[,G]/gi, '');
  const overflows = whole.length > slots.length;

  // Trailing zeros go only in compact form, and only where the template has a 9.
  const kept = compact
    ? Math.max(decimals.replace(/0+$/, '').length, decimalPlaces.lastIndexOf('0') + 1)
    : Infinity;
  const fraction = overflows ? '#'.repeat(decimalPlaces.length) : decimals.slice(0, kept);
  const forced = slots.includes('0') ? slots.length - slots.indexOf('0') : 0;
  const digits = overflows
    ? [...'#'.repeat(slots.length)]
    : [...(whole === '0' && fraction ? '' : whole).padStart(forced, '0')];

  let number = '';
  let padding = '';
  for (const place of [...places].reverse()) {
    if (digits.length === 0) padding += blank;
    else number = (/\d/.test(place) ? digits.pop()! : ',') + number;
  }
  return prefix + padding + sign + number + (decimalPlaces && `.${fraction}`) + suffix;
}

function formatDecimal(value: Decimal, template: string): string {
  return format(template, (decimals) => String(value.round(decimals)));
}

function floatFormatter(reliableDigits: number): (value: number, template: string) => string {
  return (value, template) =>
    format(template, (decimals) => {
      const size = Math.abs(value);
      if (!(size < 10 ** reliableDigits) || size.toFixed(0).length + decimals > reliableDigits) {
        throw new DataError(
          `to_char of a float is not supported beyond ${reliableDigits} digits; cast it to numeric`,
        );
      }
      // C rounds an exact tie to the even digit, where `toFixed` rounds it up.
      const up = Decimal.parse(size.toFixed(decimals));
      const isTie = (size * 2 ** (decimals + 1)) % 2 === 1;
      const nearest = new Decimal(isTie ? up.units - (up.units % 2n) : up.units, decimals);
      return (value < 0 || Object.is(value, -0) ? '-' : '') + String(nearest);
    });
}

export const NUMBER_TEMPLATES: readonly Routine[] = [
  strict('to_char(numeric, text) -> text', formatDecimal),
  ...['integer', 'bigint'].map((type) =>
    strict(`to_char(${type}, text) -> text`, (value: Int64, template: string) =>
      formatDecimal(Decimal.of(value), template),
    ),
  ),
  strict('to_char(real, text) -> text', floatFormatter(6)),
  strict('to_char(float8, text) -> text', floatFormatter(15)),
];
