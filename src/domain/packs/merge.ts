export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function mergeTwo(earlier: unknown, later: unknown): unknown {
  if (later === undefined) return earlier;
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later;
  const merged = new Map(Object.entries(earlier));
  for (const [key, value] of Object.entries(later))
    merged.set(key, mergeTwo(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** Objects merge key by key, the last layer wins, arrays are replaced whole. */
export function mergeLayers<T extends object>(first: T, ...later: readonly Partial<T>[]): T {
  return later.reduce<unknown>(mergeTwo, first) as T;
}
