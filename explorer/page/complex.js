/** Arithmetic on complex numbers, and Lambert's W function. */

/** @typedef {import("./data.js").Complex} Complex */

/** @type {(re: number, im?: number) => Complex} */
export const complex = (re, im = 0) => ({ re, im });
/** @type {(a: Complex, b: Complex) => Complex} */
export const plus = (a, b) => complex(a.re + b.re, a.im + b.im);
/** @type {(a: Complex, b: Complex) => Complex} */
export const minus = (a, b) => complex(a.re - b.re, a.im - b.im);
/** @type {(a: Complex, b: Complex) => Complex} */
export const times = (a, b) => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
/** @type {(z: Complex, factor: number) => Complex} */
export const scaled = (z, factor) => complex(factor * z.re, factor * z.im);
/** @type {(a: Complex, b: Complex) => Complex} */
export const over = (a, b) => scaled(times(a, complex(b.re, -b.im)), 1 / (b.re ** 2 + b.im ** 2));
/** @type {(z: Complex) => number} */
export const modulus = (z) => Math.hypot(z.re, z.im);
/** @type {(size: number, angle: number) => Complex} */
export const polar = (size, angle) => complex(size * Math.cos(angle), size * Math.sin(angle));
/** @type {(z: Complex) => Complex} */
export const exponential = (z) => polar(Math.exp(z.re), z.im);
/** @type {(z: Complex, exponent: number) => Complex} */
export const power = (z, exponent) =>
  polar(modulus(z) ** exponent, exponent * Math.atan2(z.im, z.re));

const ONE = complex(1);

/**
 * The principal branch, for |x| up to about 1. It starts from the square root at the branch point.
 * @param {Complex} x
 */
function lambertW(x) {
  const p = power(scaled(plus(ONE, scaled(x, Math.E)), 2), 0.5);
  let w = minus(over(p, plus(ONE, scaled(p, 1 / 3))), ONE);
  // Next to the branch point that is already right, and Newton's step would divide by zero.
  for (let step = 0; step < 5 && modulus(p) > 1e-4; step++) {
    w = minus(w, over(minus(w, times(x, exponential(scaled(w, -1)))), plus(w, ONE)));
  }
  return w;
}

/**
 * w = z·e¹⁻ᶻ, in which Erlang's zeros are nearly regular.
 * @param {Complex} z
 */
export function toDisc(z) {
  return times(z, exponential(minus(ONE, z)));
}

/**
 * The inverse of z·exp(bend·(1 − z)). With no bend it moves nothing, and with 1 it undoes `toDisc`.
 * @param {Complex} w
 * @param {number} bend
 */
export function bent(w, bend) {
  const shrunk = scaled(w, Math.exp(-bend));
  return times(shrunk, exponential(scaled(lambertW(scaled(shrunk, -bend)), -1)));
}
