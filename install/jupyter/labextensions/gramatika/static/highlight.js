// Highlighting for JupyterLab 4 and Notebook 7. None of their own modes reads both E' and %cyk.
//
// This is a prebuilt extension in source form: a module federation container, which takes
// CodeMirror from the application's shared scope and so needs no bundler.
(() => {
  "use strict";

  // Each rule is a pattern, a style, and what the line before it must end with. No token spans lines.
  // The styles are chosen for colours that can be read in both of JupyterLab's themes.
  const lineStart = /^\s*$/;
  const wordStart = /(^|\s)$/;
  const symbolStart = /(^|[\s|(\[{,>→=:])$/;
  const commandRules = [
    [/^%%?[a-z][\w-]*/, "keyword", lineStart],
    [/^--[a-z][a-z-]*(?=$|[\s=])|^-g(?=\s|$)/, "propertyName", wordStart],
  ];
  const bodyRules = [
    [/^(#|\/\/|% ).*/, "comment", lineStart],
    [/^\/\*.*?\*\//, "comment", wordStart],
    [/^(-+>|=+>|::=|:=|[→⟶⇒|∣])/, "operator"],
    [/^('[^'\s]+'|"[^"\s]*")/, "string", symbolStart],
    [/^(<\p{L}[\p{L}\p{N} _-]*>|[⟨〈][^⟩〉]+[⟩〉])['′’]*/u, "def"],
    // A capital is a nonterminal, alone as in aSb or at the head of a word as in Expr.
    [/^\p{Lu}\p{M}*(\p{Ll}{3,}|_?\p{N}+)?['′’]*/u, "def"],
  ];
  const commonRules = [
    // A lone # is a terminal or an end marker, so a comment needs words. #a(w) counts letters.
    [/^(#(?![^\s(]*\()|\/\/)\s*[^|]*\p{Ll}{3}.*/u, "comment", /\s$/],
    [/^([εϵλ∅]|\\[a-zA-Z]+)/, "number"],
  ];
  const commandLine = /^\s*%%?[a-z]/;
  const longestLine = 2000;

  function token(stream) {
    if (stream.string.length > longestLine) {
      stream.skipToEnd();
      return null;
    }
    const before = stream.string.slice(0, stream.pos);
    const rules = commandLine.test(stream.string) ? commandRules : bodyRules;
    for (const [pattern, style, context] of [...rules, ...commonRules]) {
      if ((!context || context.test(before)) && stream.match(pattern)) {
        return style;
      }
    }
    stream.next();
    return null;
  }

  let scope;

  async function shared(name) {
    const [provider] = Object.values(scope[name]);
    return (await provider.get())();
  }

  async function extension() {
    const { IEditorLanguageRegistry } = await shared("@jupyterlab/codemirror");
    const { LanguageSupport, StreamLanguage } = await shared("@codemirror/language");
    const mode = { name: "gramatika", token, languageData: { commentTokens: { line: "#" } } };
    const plugin = {
      id: "gramatika:highlight",
      autoStart: true,
      requires: [IEditorLanguageRegistry],
      activate(_app, languages) {
        languages.addLanguage({
          name: "gramatika",
          displayName: "Gramatika",
          mime: "text/x-gramatika",
          extensions: ["gram"],
          load: async () => new LanguageSupport(StreamLanguage.define(mode)),
        });
      },
    };
    return () => ({ __esModule: true, default: plugin });
  }

  window._JUPYTERLAB = window._JUPYTERLAB || {};
  window._JUPYTERLAB.gramatika = {
    init(sharedScope) {
      scope = sharedScope;
    },
    get: extension,
  };
})();
