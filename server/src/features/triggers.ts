/** VS Code shows no suggestions in Markdown unless one of these is typed. */
export const TRIGGER_CHARACTERS = ['"', ':', ' ', '=', '/', '.', '$', '?', '&'];
