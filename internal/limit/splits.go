package limit

// Splits are the ways to cut a word for a pumping lemma.
const Splits What = "splits"
