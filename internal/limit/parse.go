package limit

// The things that limit parsing.
const (
	Items  What = "items"
	Nodes  What = "nodes"
	Digits What = "digits"
)
