; See library.ts. An empty line ends a definition, and each may use only those above it.

; No fact is ever made of this. A rule that negates it wins ties, as it would in OPS5.
(deftemplate ops-never)

; Blocks a rule that has excised itself.
(deftemplate ops-excised (slot name))

(defglobal ?*ops-newline* = (format nil "%n"))

; OPS5 has one kind of number, so 2.0 must become 2.
(deffunction ops-number (?x)
  (if (and (floatp ?x) (<= (abs ?x) 9007199254740992.0) (= ?x (integer ?x)))
    then (integer ?x)
    else ?x))

(deffunction ops-truncate (?a ?b)
  (integer (/ ?a ?b)))

(deffunction ops-quotient (?a ?b)
  (bind ?exact (/ ?a ?b))
  (if (< ?exact (integer ?exact)) then (- (integer ?exact) 1) else (integer ?exact)))

(deffunction ops-remainder (?a ?b)
  (bind ?rest (mod ?a ?b))
  (if (and (<> ?rest 0) (neq (< ?rest 0) (< ?b 0))) then (+ ?rest ?b) else ?rest))

; A value as it is written. A fraction has the fewest digits that read back as itself.
(deffunction ops-text (?value)
  (bind ?x (ops-number ?value))
  (if (not (floatp ?x)) then (return (str-cat ?x)))
  (bind ?style (if (< 0.00000099999999999999 (abs ?x) 9007199254740992.0) then f else e))
  (loop-for-count (?digits 0 24)
    (bind ?text (format nil (str-cat "%." ?digits ?style) ?x))
    (if (= (string-to-field ?text) ?x) then (break)))
  (bind ?at (str-index "e-0" ?text))
  (if (not ?at) then (return ?text))
  (str-cat (sub-string 1 (+ ?at 1) ?text) (sub-string (+ ?at 3) (str-length ?text) ?text)))

(deffunction ops-genatom ()
  (sym-cat "G:" (bind ?*ops-last-fresh* (+ ?*ops-last-fresh* 1))))

(deffunction ops-nth (?at ?fields)
  (if (> ?at (length$ ?fields)) then NIL else (nth$ ?at ?fields)))

; The fields, with the values in the place of those from ?at on.
(deffunction ops-set (?fields ?at $?values)
  (if (= (length$ ?values) 0) then (return ?fields))
  (while (< (length$ ?fields) (- ?at 1)) (bind ?fields (create$ ?fields NIL)))
  (create$ (subseq$ ?fields 1 (- ?at 1))
           ?values
           (subseq$ ?fields (+ ?at (length$ ?values)) (length$ ?fields))))

(deffunction ops-substr (?fields ?from ?to)
  (if (eq ?from INF) then (bind ?from (length$ ?fields)))
  (if (eq ?to INF) then (bind ?to (length$ ?fields)))
  (while (< (length$ ?fields) ?to) (bind ?fields (create$ ?fields NIL)))
  (subseq$ ?fields (max 1 (integer ?from)) (integer ?to)))

(deffunction ops-only (?allowed ?text)
  (loop-for-count (?at (str-length ?text))
    (if (not (str-index (sub-string ?at ?at ?text) ?allowed)) then (return FALSE)))
  (neq ?text ""))

; A symbol of OPS5 is a string here, unless it is a plain word in upper case.
(deffunction ops-symbol (?text)
  (if (and (ops-only "ABCDEFGHIJKLMNOPQRSTUVWXYZ" (sub-string 1 1 ?text))
           (ops-only "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.:-" ?text))
    then (sym-cat ?text)
    else ?text))

; The name of the defrule for a rule.
(deffunction ops-name (?value)
  (if (and (symbolp ?value) (not (str-index "::" ?value))) then (return ?value))
  (bind ?text (ops-text ?value))
  (bind ?name "x-")
  (loop-for-count (?at (str-length ?text))
    (bind ?mark (sub-string ?at ?at ?text))
    (bind ?code (str-index ?mark " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"))
    (if (and ?code (eq (upcase ?mark) (lowcase ?mark)) (not (str-index ?mark "-0123456789")))
      then (bind ?mark (str-cat "_" (+ ?code 31) "_")))
    (bind ?control (str-index ?mark (format nil "%t%n%v%r")))
    (if ?control then (bind ?mark (str-cat "_" (nth$ ?control (create$ 9 10 11 13)) "_")))
    (bind ?name (str-cat ?name ?mark)))
  (sym-cat ?name))

; A value as a constant in a rule's text.
(deffunction ops-source (?value)
  (if (numberp ?value) then (ops-text ?value) else (implode$ (create$ ?value))))

(deffunction ops-revive (?name)
  (do-for-all-facts ((?mark ops-excised)) (eq ?mark:name ?name) (retract ?mark)))

(deffunction ops-build (?name ?body)
  (build (str-cat "(defrule " (ops-name ?name) ?body))
  (ops-revive (ops-name ?name)))

(deffunction ops-excise ($?names)
  (progn$ (?name ?names) (undefrule (ops-name ?name))))

; The open outputs, the characters on the current line of each, and the default one.
(defglobal ?*ops-outputs* = (create$ t) ?*columns* = (create$ 0) ?*output* = t)

; The open inputs, what is left of the current line of each, and the default one.
(defglobal ?*ops-inputs* = (create$ stdin) ?*lines* = (create$ "") ?*input* = stdin)

(deffunction ops-openfile (?name ?path ?mode)
  (if (not (open (ops-text ?path) ?name (if (eq ?mode IN) then "r" else "w")))
    then (printout werror "Cannot open " ?path crlf) (exit 1))
  (if (eq ?mode IN)
    then (bind ?*ops-inputs* (create$ ?*ops-inputs* ?name))
         (bind ?*lines* (create$ ?*lines* ""))
    else (bind ?*ops-outputs* (create$ ?*ops-outputs* ?name))
         (bind ?*columns* (create$ ?*columns* 0))))

(deffunction ops-closefile ($?names)
  (progn$ (?name ?names)
    (bind ?in (member$ ?name ?*ops-inputs*))
    (bind ?out (member$ ?name ?*ops-outputs*))
    (if (or ?in ?out) then (close ?name))
    (if ?in then (bind ?*ops-inputs* (replace$ ?*ops-inputs* ?in ?in closed)))
    (if ?out then (bind ?*ops-outputs* (replace$ ?*ops-outputs* ?out ?out closed)))
    (if (eq ?*input* ?name) then (bind ?*input* stdin))
    (if (eq ?*output* ?name) then (bind ?*output* t))))

(deffunction ops-default (?name ?use)
  (if (eq ?use WRITE) then (bind ?*output* (if (eq ?name NIL) then (nth$ 1 ?*ops-outputs*) else ?name)))
  (if (eq ?use ACCEPT) then (bind ?*input* (if (eq ?name NIL) then (nth$ 1 ?*ops-inputs*) else ?name))))

; Prints the text, and gives the column after it.
(deffunction ops-put (?to ?column ?text)
  (printout ?to ?text)
  (while (bind ?end (str-index ?*ops-newline* ?text))
    (bind ?column 0)
    (bind ?text (sub-string (+ ?end 1) (str-length ?text) ?text)))
  (+ ?column (str-length ?text)))

(deffunction ops-spaces (?count)
  (bind ?text "")
  (loop-for-count (integer ?count) (bind ?text (str-cat ?text " ")))
  ?text)

(deffunction ops-write ($?values)
  (bind ?to ?*output*)
  (if (member$ (ops-nth 1 ?values) ?*ops-outputs*)
    then (bind ?to (nth$ 1 ?values)) (bind ?values (rest$ ?values)))
  (bind ?file (member$ ?to ?*ops-outputs*))
  (bind ?column (nth$ ?file ?*columns*))
  (bind ?before none)
  (bind ?width 0)
  (progn$ (?value ?values)
    (bind ?text "")
    (if (eq ?before tabto) then
      (if (>= ?column (integer ?value)) then (bind ?column (ops-put ?to 0 ?*ops-newline*)))
      (bind ?text (ops-spaces (- (integer ?value) 1 ?column))))
    (if (eq ?value crlf) then (bind ?text ?*ops-newline*))
    (if (and (neq ?before tabto rjust) (neq ?value tabto rjust crlf)) then
      (bind ?text (ops-text ?value))
      (bind ?text (if (or (= ?width 0) (> (str-length ?text) ?width))
                    then (str-cat ?text " ")
                    else (str-cat (ops-spaces (- ?width (str-length ?text))) ?text))))
    (bind ?width (if (eq ?before rjust) then (integer ?value) else 0))
    (bind ?before ?value)
    (bind ?column (ops-put ?to ?column ?text)))
  (bind ?*columns* (replace$ ?*columns* ?file ?file ?column)))

; The rest of an input's line, or the next line with its end. It is empty at the end of the file.
(deffunction ops-line (?file)
  (if (neq (nth$ ?file ?*lines*) "") then (return (nth$ ?file ?*lines*)))
  (bind ?line (readline (nth$ ?file ?*ops-inputs*)))
  (if (stringp ?line) then (str-cat ?line ?*ops-newline*) else ""))

(deffunction ops-is-space (?mark)
  (ops-only (format nil " %n%r	") ?mark))

; The first piece of a line, which is an atom, open, close or none, and then the rest of the line.
(deffunction ops-piece (?line)
  (bind ?at 1)
  (while (ops-is-space (sub-string ?at ?at ?line)) (bind ?at (+ ?at 1)))
  (bind ?first (sub-string ?at ?at ?line))
  (bind ?rest (sub-string (+ ?at 1) (str-length ?line) ?line))
  (if (not (neq ?first "" ";")) then (return (create$ none "")))
  (if (eq ?first "(") then (return (create$ open ?rest)))
  (if (eq ?first ")") then (return (create$ close ?rest)))
  (if (str-index ?first "{}^") then (return (create$ ?first ?rest)))
  (bind ?end (if (str-index ?first "|\"") then (str-index ?first ?rest) else FALSE))
  (if ?end then
    (return (create$ (ops-symbol (sub-string 1 (- ?end 1) ?rest))
                     (sub-string (+ ?end 1) (str-length ?rest) ?rest))))
  (bind ?end 1)
  (while (not (str-index (sub-string ?end ?end ?rest) (format nil "(){}^; %n%r	")))
    (bind ?end (+ ?end 1)))
  (bind ?word (upcase (str-cat ?first (sub-string 1 (- ?end 1) ?rest))))
  (create$ (if (and (ops-only "0123456789+-.E" ?word) (numberp (string-to-field ?word)))
             then (ops-number (string-to-field ?word))
             else (ops-symbol ?word))
           (sub-string ?end (str-length ?rest) ?rest)))

(deffunction ops-accept ($?name)
  (bind ?file (member$ (if (= (length$ ?name) 0) then ?*input* else (nth$ 1 ?name)) ?*ops-inputs*))
  (if (not ?file) then (bind ?file 1))
  (bind ?atoms (create$))
  (bind ?depth 0)
  (while (or (> ?depth 0) (= (length$ ?atoms) 0))
    (bind ?line (ops-line ?file))
    (if (eq ?line "") then (return (if (= (length$ ?atoms) 0) then (create$ END-OF-FILE) else ?atoms)))
    (bind ?piece (ops-piece ?line))
    (bind ?*lines* (replace$ ?*lines* ?file ?file (bind ?line (nth$ 2 ?piece))))
    (switch (nth$ 1 ?piece)
      (case none then)
      (case open then (bind ?depth (+ ?depth 1)))
      (case close then (if (= ?depth 1) then (break)) (bind ?depth (max 0 (- ?depth 1))))
      (default (bind ?atoms (create$ ?atoms (nth$ 1 ?piece))))))
  (if (ops-is-space (sub-string 1 1 ?line))
    then (bind ?*lines* (replace$ ?*lines* ?file ?file (sub-string 2 (str-length ?line) ?line))))
  ?atoms)

(deffunction ops-acceptline ($?defaults)
  (bind ?file (member$ (ops-nth 1 ?defaults) ?*ops-inputs*))
  (if ?file
    then (bind ?defaults (rest$ ?defaults))
    else (bind ?file (member$ ?*input* ?*ops-inputs*)))
  (bind ?line (ops-line ?file))
  (if (eq ?line "") then (return (create$ END-OF-FILE)))
  (bind ?*lines* (replace$ ?*lines* ?file ?file ""))
  (bind ?atoms (create$))
  (while (neq ?line "")
    (bind ?piece (ops-piece ?line))
    (bind ?line (nth$ 2 ?piece))
    (if (neq (nth$ 1 ?piece) none open close) then (bind ?atoms (create$ ?atoms (nth$ 1 ?piece)))))
  (if (= (length$ ?atoms) 0) then ?defaults else ?atoms))
