const DIGIT = /\p{Nd}/u;
const FULL_WIDTH_OFFSET = 0xfee0;

/** Takes out invisible marks, which come with pasted text, and narrows an IME's full-width forms. */
export function plainText(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .trim();
}

/** The same, with the digits, signs and separators of any script in ASCII. */
export function plainDigits(text: string): string {
  return plainText(text)
    .replace(/\p{Nd}/gu, digitValue)
    .replace(/[−‐‑‒–ー]/g, '-')
    .replace(/[’‘ʼ٬]/g, "'")
    .replace(/。/g, '.')
    .replace(/、/g, ',')
    .replace(/\s+/g, ' ');
}

/** Unicode keeps each script's digits in a run from 0 to 9. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return `${(code - first) % 10}`;
}
