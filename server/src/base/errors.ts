export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Thrown from a `pause` when nobody wants the answer any more. */
export class Cancelled extends Error {}
