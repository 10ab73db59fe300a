/** Floats in fixed and exponent notation, rounded from their exact binary value as C rounds them. */

/** `magnitude * 10 ** scale`, rounded to the nearest integer, ties to even. */
function scaledDigits(magnitude: number, scale: number): string {
  let binaryPlaces = 0n;
  while (!Number.isInteger(magnitude)) {
    magnitude *= 2;
    binaryPlaces++;
  }
  const numerator = BigInt(magnitude) * 10n ** BigInt(Math.max(scale, 0));
  const denominator = (1n << binaryPlaces) * 10n ** BigInt(Math.max(-scale, 0));
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

function withPoint(digits: string, decimals: number): string {
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** `%f` of a finite value that is not negative. */
export function fixedNotation(magnitude: number, decimals: number): string {
  // JavaScript rounds the exact value too, but a tie upwards.
  const isTie = magnitude * 2 ** (decimals + 1) % 2 === 1;
  if (!isTie && magnitude < 1e21 && decimals <= 100) return magnitude.toFixed(decimals);
  return withPoint(scaledDigits(magnitude, decimals).padStart(decimals + 1, "0"), decimals);
}

/** `%e` of a finite value that is not negative. */
export function exponentNotation(magnitude: number, decimals: number): string {
  let exponent = Number(magnitude.toExponential(30).split("e")[1]);
  let digits = scaledDigits(magnitude, decimals - exponent).padStart(decimals + 1, "0");
  if (digits.length > decimals + 1) {
    digits = digits.slice(0, -1);
    exponent++;
  }
  return `${withPoint(digits, decimals)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** As Vim's `%g`: without the plus and leading zeros of an exponent, and perhaps the zeros after the first decimal. */
export function withoutSpareZeros(notation: string, inDecimals: boolean): string {
  const text = notation.replace(/e\+?(-?)0*(?=\d)/, "e$1");
  return inDecimals ? text.replace(/(\.\d+?)0+(?=e|$)/, "$1") : text;
}
