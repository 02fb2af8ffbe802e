package notation

// IsFamiliar reports whether courses write the name as one terminal even among single letters, like id or else.
func IsFamiliar(name string) bool { return familiarWords[name] }
