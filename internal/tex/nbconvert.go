package tex

// NbconvertSetup lets nbconvert's own template print Greek, Cyrillic and our signs, which its fonts drop
// without a word. An output cannot reach the preamble, so the first one switches fonts where it stands, and leaves
// a note in the .aux file. From the second pass on, that covers the title and the cells above it too.
const NbconvertSetup = `\ifdefined\setmathfont\ifdefined\GramatikaFonts\else\gdef\GramatikaFonts{` + Fonts + `%
\csname @tfor\endcsname\GramatikaSign:=` + looseSigns + `\do{\lccode126=\expandafter` + "`" + `\GramatikaSign
\lowercase{\protected\edef~}{\noexpand\ensuremath{\expandafter\string\GramatikaSign}}\catcode\lccode126=13 }}\GramatikaFonts
\immediate\write\csname @mainaux\endcsname{\string\ifdefined\string\GramatikaFonts\string\else
\string\AtBeginDocument{\unexpanded\expandafter{\GramatikaFonts}}\string\fi}\fi\fi
`

// looseSigns are typed in cells outside formulas, and are missing from text fonts.
const looseSigns = "→⟶⇒⇔↔∈∉∪∩∖⊂⊆∅⟨⟩≤≥≠≡⊣⊢⊥∣∗∧∨∀∃ϵ"
