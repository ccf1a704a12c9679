/** `flatMap`, which V8 runs by a slow path that shows in the checks that every example goes through. */
export function collect<T, R>(items: readonly T[], each: (item: T) => R | readonly R[] | undefined): R[] {
  const found: R[] = [];
  for (let i = 0; i < items.length; i++) {
    const result = each(items[i] as T);
    if (!Array.isArray(result)) {
      if (result !== undefined) found.push(result as R);
    } else for (let j = 0; j < result.length; j++) found.push(result[j] as R);
  }
  return found;
}
