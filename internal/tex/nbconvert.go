package tex

// NbconvertSetup lets nbconvert's own template print Greek, Cyrillic and our signs, which its fonts drop
// without a word. An output cannot reach the preamble, so the first one switches fonts where it stands, and leaves
// a note in the .aux file. From the second pass on, that covers the title and the cells above it too.
const NbconvertSetup = `\ifdefined\setmathfont\ifdefined\GramatikaFonts\else\gdef\GramatikaFonts{` + Fonts + "%\n" + looseSigns + `}\GramatikaFonts
\immediate\write\csname @mainaux\endcsname{\string\ifdefined\string\GramatikaFonts\string\else
\string\AtBeginDocument{\unexpanded\expandafter{\GramatikaFonts}}\string\fi}\fi\fi
`

// looseSigns takes from the math font what is typed outside formulas and is missing from text fonts:
// the signs, the subscript digits and the prime. Each becomes an active character, by way of the tilde.
const looseSigns = `\csname @tfor\endcsname\GSign:=→⟶⇒⇔↔∈∉∪∩∖⊂⊆∅⟨⟩≤≥≠≡⊣⊢⊥∣∗∧∨∀∃ϵ∞ℕ✓\do{\lccode126=\expandafter` + "`" + `\GSign
\lowercase{\protected\edef~}{\noexpand\ensuremath{\expandafter\string\GSign}}\catcode\lccode126=13 }%
\csname @tfor\endcsname\GSign:=0123456789\do{\lccode126="208\GSign\relax
\lowercase{\protected\edef~}{\noexpand\ensuremath{{}\sb\GSign}}\catcode\lccode126=13 }%
\lccode126="2032 \lowercase{\protected\def~}{\ensuremath{{}\sp\prime}}\catcode"2032=13 \let\setminus\smallsetminus`
