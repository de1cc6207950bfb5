// Published programs were loaded into Lisp, and often have some of it around their rules.
import { blockCommentEnd } from "./lexer.js";

const LISP_FORMS =
  `cond comment compile-file declaim declare def defclass defconstant define defmacro
  defmethod defpackage defparameter defprop defsetf defstruct defun defvar dolist dotimes dribble
  eval-when export format gc i-g-v import in-package let ops-init princ print proclaim progn provide
  push pushnew putprop require reset-ops setf setq shadow sstatus terpri unless use-package when`.split(
    /\s+/,
  );

/** What loads a system, from whichever package. */
const LOADING_FORMS =
  "compile-system load-asd load-system load-systems oos quickload require-system".split(" ");

/** The packages of Lisp's tools and implementations. Nothing in them is OPS5. */
const TOOL_PACKAGES = String.raw`(?:asdf|ccl|excl|ext|hcl|lw|mk|ql|quicklisp|sb|si|sys|system|uiop)(?:[-/][\w/-]+)?`;

const LISP_START = new RegExp(
  String.raw`(?:#[+-](?:[^\s()]+|\([^()]*\))\s*)?\(\s*(?:(?:[\w-]+::?)?(${[...LISP_FORMS, ...LOADING_FORMS].join("|")})|(${TOOL_PACKAGES}::?[^\s()"';]+))(?![^\s()"'])`,
  "iy",
);

/** What can hide or be a parenthesis, by Lisp's rules, which are not quite OPS5's. */
const MARKS =
  /[()]|#\||\\[\s\S]|;.*|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|\|[^|\\]*(?:\\[\s\S][^|\\]*)*\|/g;
/** A `comment` holds prose, where a lone bar or quote opens nothing. */
const PARENTHESES = /[()]/g;

export interface LispForm {
  name: string;
  start: number;
  /** -1 if it never closes. */
  end: number;
}

function closingOf(text: string, from: number, marks: RegExp): number {
  marks.lastIndex = from;
  let depth = 1;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === "(") depth++;
    else if (mark[0] === ")" && --depth === 0) return marks.lastIndex;
    else if (mark[0] === "#|") {
      const end = blockCommentEnd(text, mark.index);
      if (end < 0) break;
      marks.lastIndex = end;
    }
  }
  return -1;
}

/** The Lisp form that starts here, if one does. */
export function lispFormAt(text: string, start: number): LispForm | undefined {
  LISP_START.lastIndex = start;
  const [, known, qualified] = LISP_START.exec(text) ?? [];
  const name = (known ?? qualified)?.toLowerCase();
  if (name === undefined) return undefined;
  const from = LISP_START.lastIndex;
  const end = closingOf(text, from, MARKS);
  const isProse = end < 0 && name === "comment";
  return { name, start, end: isProse ? closingOf(text, from, PARENTHESES) : end };
}
