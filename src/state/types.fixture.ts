type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the type of `value` is exactly `T`. */
export function typeOf<A>(value: A): {
  is<B>(...wrong: Same<A, B> extends true ? [] : [never]): void;
} {
  return { is: () => void value };
}
