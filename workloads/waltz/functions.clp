; functions.ts, for CLIPS. Each junction is a list: its shape, then its arms.

(deffunction bearing (?from ?to)
  (bind ?x (- (div ?to 1000) (div ?from 1000)))
  (bind ?y (- (mod ?to 1000) (mod ?from 1000)))
  (if (= ?x 0) then (return (if (> ?y 0) then 1.5707963267949 else -1.5707963267949)))
  (if (> ?x 0) then (atan (/ ?y ?x)) else (+ (atan (/ ?y ?x)) 3.14159265358979)))

(deffunction sweep (?from ?to)
  (if (< ?to ?from) then (+ (- ?to ?from) 6.28318530717959) else (- ?to ?from)))

(deffunction two-arms (?point ?a ?b)
  (if (< (sweep (bearing ?point ?a) (bearing ?point ?b)) 3.14159265358979)
    then (create$ ELL ?a ?b)
    else (create$ ELL ?b ?a)))

(deffunction junction-of (?a ?b ?c ?before-a ?before-b ?before-c)
  (bind ?widest (max ?before-a ?before-b ?before-c))
  (bind ?shape
    (if (< (abs (- ?widest 3.14159265358979)) 0.3) then TEE
      else (if (> ?widest 3.14159265358979) then ARROW else FORK)))
  (if (= ?widest ?before-a) then (return (create$ ?shape ?a ?b ?c)))
  (if (= ?widest ?before-b) then (create$ ?shape ?b ?c ?a) else (create$ ?shape ?c ?a ?b)))

(deffunction three-arms (?point ?a ?b ?c)
  (bind ?to-a (bearing ?point ?a))
  (bind ?to-b (sweep ?to-a (bearing ?point ?b)))
  (bind ?to-c (sweep ?to-a (bearing ?point ?c)))
  (if (< ?to-b ?to-c)
    then (junction-of ?a ?b ?c (- 6.28318530717959 ?to-c) ?to-b (- ?to-c ?to-b))
    else (junction-of ?a ?c ?b (- 6.28318530717959 ?to-b) ?to-c (- ?to-b ?to-c))))
