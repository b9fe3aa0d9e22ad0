import {t} from '../messages.js';

/** That of the page's language. */
const DECIMAL_MARK = (1.5).toLocaleString(document.documentElement.lang || undefined).includes(',') ? ',' : '.';

/** Thousands, or the lakhs and crores of India, with `_` between them. */
const GROUPED = /^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$/;

/** @param {unknown} value @returns {string} text that `readNumber` reads as the same number */
export function toNumberInput(value) {
  return String(value ?? '').replace('.', DECIMAL_MARK);
}

/**
 * Reads a number as people type it: `47,000,000`, `47 000`, `1.234,5`, `0,5`. It stays text, which loses no digit.
 * What is no number at all is left for the server to refuse.
 *
 * @param {string} typed
 * @param {boolean} isWhole whether the field takes only whole numbers
 * @returns {{value: string | null, problem?: string}}
 */
export function readNumber(typed, isWhole) {
  const text = typed.normalize('NFKC').trim().replace('\u2212', '-').replace(/[\s'\u2019]/g, '_');
  const [, sign, digits, exponent] = /^([+-]?)([\d_.,]*\d[.,]?)(e[+-]?\d+)?$/i.exec(text) ?? [];
  if (!digits) {
    return {value: typed.trim() || null};
  }
  const signed = (/** @type {string} */ number) => sign + number + (exponent ?? '');

  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    const thousands = signed(digits.replace(/[.,]/, ''));
    const decimal = signed(String(Number(digits.replace(',', '.'))));
    // It has one reading only where the language and the field agree.
    if (digits.includes(DECIMAL_MARK) === isWhole) {
      return {value: typed, problem: t('number.ambiguous', typed.trim(), thousands, toNumberInput(decimal))};
    }
    return {value: isWhole ? thousands : decimal};
  }

  // The last mark is the decimal one, unless it comes twice.
  const last = digits.match(/[.,]/g)?.at(-1) ?? '.';
  const [whole, fraction = ''] = digits.split(last).length === 2 ? digits.split(last) : [digits];
  const marks = new Set(whole.match(/\D/g));
  if (marks.size > 1 || marks.size && !GROUPED.test(whole.replace(/\D/g, '_')) || /\D/.test(fraction)) {
    return {value: typed, problem: t('number.misgrouped', typed.trim())};
  }
  return {value: signed(whole.replace(/\D/g, '') + (fraction && `.${fraction}`))};
}
