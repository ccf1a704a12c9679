#!/usr/bin/env node
import fs from 'node:fs';
import { Script } from 'node:vm';

/** Runs `main.cjs` from the bytecode that the build made of it, which saves an eighth of a cold check. */

const filename = `${__dirname}/main.cjs`;
const source = fs.readFileSync(filename);

/** V8 compares only a text's length, so the build puts the whole text before its bytecode. To hash it would take longer. */
function bytecode(): Buffer | undefined {
  try {
    const saved = fs.readFileSync(`${__dirname}/${process.platform}-${process.arch}-${process.versions.v8}.bytecode`);
    return source.equals(saved.subarray(0, source.length)) ? saved.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

type Main = (require: NodeJS.Require, module: NodeJS.Module, folder: string) => void;

const script = new Script(source.toString('latin1'), { filename, cachedData: bytecode() });
(script.runInThisContext() as Main)(require, module, __dirname);
