import type { Remark } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import type { Document } from '../../text/document';
import { insert, replace, type Span } from '../../text/span';
import type { Block } from '../notation';
import type { Word } from './word';
import { WordReader } from './words';

export interface Command {
  /** With any prompt, assignment or `sudo` before the program's name. */
  words: Word[];
  /** Its here-document or here-string. */
  input?: Word;
  /** The commands on either side of it in a pipeline. */
  feeder?: Command;
  reader?: Command;
  /** What it prints goes to a file or into another command's words. */
  isCaptured: boolean;
  /** The commands within `$( )` in its words. */
  inner: Command[];
  slips: Remark[];
  /** Where the lines after its pipeline start. */
  end: number;
}

/** Other lines may be what a program printed, where an apostrophe opens no quote. */
const WORTH_READING = /[^\n]*?\b(?:curl|echo|printf|cat)\b/y;
const PROMPT = /[ \t]*(?:[\w@:~/.[\]()-]* ?[$%]|[>❯➜]) /y;
const SPACE = /[^\S\n]+|#.*/y;
const LINE_JOIN = /\\([ \t]*)(?:#.*)?\n/y;
/** PowerShell and cmd have quoting of their own. */
const FOREIGN_LINE_JOIN = /[`^][ \t]*\n/y;
const BEFORE_OPTION = /\n[ \t]*(?=(?:-[a-zA-Z]|--[a-z][\w-]*) +\S)/y;
const HERE_DOCUMENT = /<<-?[ \t]*(['"\\]?)([\w.-]+)['"]?/y;
const REDIRECTION = /(<<<|\d?>&\d|[\d&]?>>?|<(?!\())[ \t]*/y;
const PIPE = /\|(?!\|)&?\s*/y;

/** The commands of a fence that may have to do with curl, those within `$( )` included. */
export function readCommands(block: Block, document: Document): Command[] {
  return new CommandReader(block, document).read();
}

class CommandReader extends WordReader {
  private readonly commands: Command[] = [];
  private depth = 0;

  constructor(
    { body, bodyStart }: Block,
    private readonly document: Document,
  ) {
    super(body, bodyStart);
  }

  read(): Command[] {
    while (this.at < this.text.length) {
      if (this.sees(WORTH_READING)) {
        this.hasPrompts = !!this.take(PROMPT);
        this.readLine();
      } else this.take(/[^\n]*\n?/y);
    }
    return this.commands;
  }

  protected readSubstitution(): void {
    if (++this.depth > LIMITS.jsonDepth) this.at = this.text.length;
    while (this.at < this.text.length && !this.take(/\)/y)) this.readLine();
    this.depth--;
  }

  /** The commands up to the end of a line, and then their here-documents. */
  private readLine(): void {
    const first = this.commands.length;
    const outerSlips = this.slips;
    const pending: [Command, RegExpExecArray][] = [];
    let feeder: Command | undefined;
    do {
      const command = this.readCommand(pending, feeder);
      if (feeder) feeder.reader = command;
      feeder = this.take(pending.length > 0 ? /\|(?!\|)/y : PIPE) ? command : undefined;
    } while (feeder ?? this.take(this.depth > 0 ? /[^\n)]/y : /[^\n]/y));
    this.take(/\n/y);
    for (const [command, opening] of pending) command.input = this.readHereDocument(opening);
    for (const command of this.commands.slice(first)) command.end = this.offset + this.at;
    this.slips = outerSlips;
  }

  private readCommand(pending: [Command, RegExpExecArray][], feeder?: Command): Command {
    const command: Command = {
      words: [],
      inner: [],
      feeder,
      isCaptured: this.depth > 0,
      slips: (this.slips = []),
      end: 0,
    };
    const first = this.commands.length;
    let isForeign = false;
    for (;;) {
      if (this.take(SPACE) ?? this.joinLines(command)) continue;
      const [joinsAsForeign, opening] = [this.take(FOREIGN_LINE_JOIN), this.take(HERE_DOCUMENT)];
      if (opening) pending.push([command, opening]);
      isForeign ||= !!joinsAsForeign;
      if (joinsAsForeign ?? opening) continue;
      const redirection = this.sees(/<[\w -]+>/y) ? undefined : this.take(REDIRECTION)?.[1];
      const word = this.readWord();
      if (redirection === '<<<') command.input = word;
      else if (redirection) command.isCaptured ||= /^[1&]?>>?$/.test(redirection);
      else if (word) command.words.push(word);
      else if (pending.length > 0 || !this.joinUnjoinedLines(command)) break;
    }
    command.inner = this.commands.slice(first);
    if (!isForeign && command.words.length > 0) this.commands.push(command);
    return command;
  }

  private joinLines({ slips }: Command): boolean {
    const from = this.at;
    if (!this.take(LINE_JOIN)) return false;
    const rest = { start: this.offset + from + 1, end: this.document.lineAt(this.offset + from).end };
    if (rest.end > rest.start) slips.push(this.textAfterBackslash(rest));
    this.skipPrompt();
    return true;
  }

  private textAfterBackslash(rest: Span): Remark {
    const isBlank = this.document.slice(rest).trim() === '';
    return {
      start: rest.start - 1,
      end: rest.end,
      message: `a backslash continues a command only at the very end of its line, and ${isBlank ? 'a space' : 'a comment'} follows this one`,
      fixes: isBlank ? [{ title: 'Remove the space', edits: [replace(rest, '')], certain: true }] : [],
    };
  }

  /** An option on the next line was meant for this command. */
  private joinUnjoinedLines({ words, slips }: Command): boolean {
    const last = words.at(-1);
    const lineEnd = this.at;
    if (!last || !this.take(BEFORE_OPTION)) return false;
    const isBare = this.text.slice(last.end - this.offset, lineEnd).trim() === '';
    const fixes = isBare ? [{ title: 'Add the backslash', edits: [insert(last.end, ' \\')], preferred: true }] : [];
    const cause = isBare ? 'the line above lacks its backslash' : 'a comment or a blank line stands above';
    const message = `${cause}, so the command ends before this option`;
    slips.push({ ...this.spanFrom(this.at, this.text.indexOf(' ', this.at)), message, fixes });
    return true;
  }

  private readHereDocument({ 1: quote, 2: name = '' }: RegExpExecArray): Word {
    const closing = new RegExp(String.raw`^[ \t>]*${name.replaceAll('.', '\\.')}[ \t]*(?:\n|$)`, 'gm');
    closing.lastIndex = this.at;
    const end = closing.exec(this.text)?.index;
    const word = this.readLines(end ?? this.text.length, quote ? 'verbatim' : 'here');
    if (end !== undefined) this.at = Math.max(this.at, closing.lastIndex);
    return word;
  }
}
