import type { Notation } from '../notation/notation';
import { notationOfFile, notationOfLanguage } from '../notation/notations';

/** For a language, or a file's extension, that plainly means data: JSON and its kin, YAML or TOML. */
export function notationOfData(language: string): Notation | undefined {
  return notationOfFile(`.${language}`) ?? (/json/i.test(language) ? notationOfLanguage(language) : undefined);
}

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** Whether a file could be an example by itself. */
export function holdsData(path: string): boolean {
  return notationOfData(extensionOf(path)) !== undefined;
}
