#!/usr/bin/env node
import fs from 'node:fs';
import { Script } from 'node:vm';

/** Runs `main.cjs` from the bytecode that the build made of it, if there is any for this text and this Node. */

const filename = `${__dirname}/main.cjs`;
const source = fs.readFileSync(filename, 'latin1');
// The build ends the text with its hash, since V8 compares only the length.
const hash = source.slice(source.lastIndexOf('/') + 1);

function bytecode(): Buffer | undefined {
  try {
    return fs.readFileSync(`${__dirname}/${hash}-${process.platform}-${process.arch}-${process.versions.v8}.bytecode`);
  } catch {
    return undefined;
  }
}

type Main = (require: NodeJS.Require, module: NodeJS.Module, folder: string) => void;

(new Script(source, { filename, cachedData: bytecode() }).runInThisContext() as Main)(require, module, __dirname);
