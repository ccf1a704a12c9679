import { error, unchecked, warning, type Rules } from '../base/finding';

export const EXAMPLE_RULES: Rules = {
  'annotation/missing': unchecked(
    "A JSON fence has no annotation, in a project's docs or in a page that has a `ucp:example`. Only a warning on a fence that UCP's checker does not see.",
  ),
  'annotation/invalid': unchecked(
    'An annotation is malformed or stacked, or its `schema`, `def`, `extract` or `target` leads nowhere.',
  ),
  'annotation/unmatched': {
    severity: 'info',
    summary:
      '[Inference](first-run.md) finds no schema that plainly matches a JSON block, or takes it for a sketch or a counter-example. It counts as skipped.',
  },
  'annotation/dangling': warning('No fence that the annotation can read follows it.'),
  'annotation/near-miss': warning(
    'A comment is nearly an annotation, but is misspelt or follows text on its line, and so checks nothing.',
  ),
  'annotation/direction': warning(
    'The body of an HTTP request is checked as a response, or the reverse, and the schema tells the two apart.',
  ),
  'input/unclosed-fence': warning(
    'A fence in another language runs on into a JSON block, or an inferred one into the next. An unclosed JSON fence is `example/syntax`.',
  ),
  'annotation/legacy-path': warning("`path=` is the old name of `target=`, and UCP's checker now refuses it."),
  'annotation/unknown-op': warning('No schema names the operation, and it is a near miss for one that they do.'),
  'annotation/empty-schema': warning('The schema that the annotation names has no constraint, so any example passes.'),
  'example/missing-required': error('An object that the example opens neither shows nor elides a required field.'),
  'example/invalid': error('A value or a key breaks the schema.'),
  'example/not-invalid': error('An example is marked `invalid`, but does not break its schema.'),
  'example/unknown-field': warning(
    'No branch, conditional or extension that applies declares the key. In an explicitly open object, only a near miss is reported.',
  ),
  'example/json-rpc': warning(
    'A JSON-RPC message that `specimen:example` picks a payload out of, or that `--infer` reads, is malformed.',
  ),
  'example/omitted-field': warning('This operation and direction omit the field.'),
  'example/extension': warning(
    'The example breaks an extension whose field it shows, or that it lists in `ucp.capabilities`.',
  ),
  'example/subtype': warning('The example breaks the subtype that its constant picks, such as `"type": "card"`.'),
  'example/json-path': warning(
    "A string that its schema describes as a JSONPath is malformed, or leads to no field of the payload's schema.",
  ),
  'example/format': warning(
    'A string lacks its `format`. Visible placeholders such as `{id}`, `<token>` and `abc...` pass.',
  ),
  'example/stale-version': warning(
    "In an inferred block, a constant differs from its schema's only in the version that it ends with.",
  ),
  'example/stand-in': {
    severity: 'info',
    summary:
      'In an inferred block, a value such as `"1 or 2"`, `"batch_123"` or a bare YAML key would break the schema, and is left unchecked as a stand-in.',
  },
  'example/deprecated': warning(
    'The field is in transition to `omit`, or its schema says `deprecated` or has a `deprecationMessage`.',
  ),
  'example/elision-form': warning(
    '`{ ... }` or `[ ... ]` stands for a value of another type, or `"…"` is written for `"..."`.',
  ),
  'schema/syntax': unchecked('A schema file or an API document cannot be parsed.'),
  'schema/invalid': unchecked('A keyword has a value of the wrong form, or a `pattern` is no regular expression.'),
  'schema/broken-ref': unchecked('A `$ref` leads to a missing file or fragment, or out of the schema folders.'),
  'schema/remote-ref': {
    severity: 'info',
    unchecked: true,
    summary: 'A `$ref` names a web address that no local file answers, so what it says was not checked.',
  },
  'schema/ref-loop': unchecked('References lead in a circle without reaching into the value.'),
  'schema/type-conflict': unchecked('Two `allOf` branches give one property types that exclude each other.'),
  'schema/example': error(
    'An `examples` entry, or an `example`, fails its own schema. An error only for `examples` in JSON, in a schema folder that holds a UCP schema.',
  ),
  'schema/example-form': {
    severity: 'info',
    summary:
      "A schema's examples are wrapped, quoted as JSON, or items where the list belongs. What they hold is checked, and each habit is said once in a file.",
  },
  'schema/default': warning(
    'A `default` breaks its own schema. A `null` default where null is not allowed is an info, said once in a file.',
  ),
  'schema/unknown-keyword': warning(
    'A key is a near miss for a keyword, or belongs to a later draft, and so has no effect. Keys such as `x-order` and `example` pass.',
  ),
  'schema/no-effect': warning(
    'A keyword is for another type, as `minLength` on an array is, or a field is declared outside `properties`.',
  ),
  'schema/beside-ref': warning('A constraint stands beside `$ref` in a draft before 2019-09, which ignores it.'),
  'schema/closed-object': warning(
    '`additionalProperties: false` forbids a required field, usually one that comes through `$ref` or `allOf`.',
  ),
};
