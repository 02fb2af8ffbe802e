package tex

import (
	"strings"
	"unicode/utf8"
)

// symbolList pairs each sign with the commands for it in LaTeX and amssymb, the usual one first.
const symbolList = `
	αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu
	ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
	ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
	→to,rightarrow ←leftarrow,gets ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto
	⟶longrightarrow ⟵longleftarrow ⟷longleftrightarrow ⟹Longrightarrow,implies ⟸Longleftarrow,impliedby
	⟺Longleftrightarrow,iff ⟼longmapsto ↑uparrow ↓downarrow ↕updownarrow ⇑Uparrow ⇓Downarrow ↗nearrow ↘searrow
	↙swarrow ↖nwarrow ↪hookrightarrow ↩hookleftarrow ⇝rightsquigarrow,leadsto ↠twoheadrightarrow ⇏nRightarrow
	↛nrightarrow ⇄rightleftarrows ⇀rightharpoonup ↺circlearrowleft ↻circlearrowright
	∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊊subsetneq ⊋supsetneq ⊈nsubseteq ⊉nsupseteq ⊑sqsubseteq
	⊒sqsupseteq ⊏sqsubset ⊐sqsupset ≤leq,le ≥geq,ge ⩽leqslant ⩾geqslant ≰nleq ≱ngeq ≠neq,ne ≡equiv ≈approx ∼sim
	≁nsim ≃simeq ≅cong ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq ≐doteq ⋖lessdot ⋗gtrdot ∝propto ≜triangleq
	⊢vdash ⊣dashv ⊨models,vDash ⊬nvdash ∣mid ∤nmid ∥parallel ⟂perp ∴therefore ∵because ⋈bowtie
	∪cup ∩cap ∖smallsetminus,setminus ⊎uplus ⊔sqcup ⊓sqcap ×times ÷div ·cdot ±pm ∓mp ∗ast ⋆star ∘circ •bullet
	⊕oplus ⊖ominus ⊗otimes ⊙odot ∧wedge,land ∨vee,lor ⋄diamond ◁triangleleft,lhd ▷triangleright,rhd †dagger ‡ddagger
	∑sum ∏prod ∐coprod ⋃bigcup ⋂bigcap ⋁bigvee ⋀bigwedge ⨁bigoplus ⨂bigotimes ⨄biguplus ⨆bigsqcup ∫int ∮oint ∬iint
	⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ‖Vert,lVert,rVert
	∅emptyset,varnothing ∞infty ∀forall ∃exists ∄nexists ¬neg,lnot ⊥bot ⊤top ∂partial ∇nabla ℵaleph ℓell ℘wp ℏhbar
	∁complement ♯sharp ♭flat √surd ∠angle △triangle ▽triangledown □square,Box ■blacksquare ◊lozenge,Diamond ★bigstar
	▶blacktriangleright ◀blacktriangleleft ▲blacktriangle ▼blacktriangledown ◯bigcirc ✓checkmark
	♣clubsuit ♢diamondsuit ♡heartsuit ♠spadesuit …ldots,dots,dotsc,dotso ⋯cdots,dotsb ⋮vdots ⋱ddots ′prime`

var signs, commands = func() (map[string]rune, map[rune]string) {
	signs, commands := map[string]rune{}, map[rune]string{}
	for entry := range strings.FieldsSeq(symbolList) {
		sign, size := utf8.DecodeRuneInString(entry)
		names := strings.Split(entry[size:], ",")
		commands[sign] = `\` + names[0]
		for _, name := range names {
			signs[name] = sign
		}
	}
	for entry := range strings.FieldsSeq(`′{}^\prime ″{}^{\prime\prime} −- ⋅\cdot ∙\bullet ●\bullet ○\circ ✗\times ✔\checkmark
		▸\blacktriangleright 〈\langle 〉\rangle ∆\Delta Ɛ\varepsilon ɛ\varepsilon ≔:= ≢\not\equiv ⊄\not\subset οo
		ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} ℒ\mathcal{L} 𝒫\mathcal{P} ⟦[\![ ⟧]\!]`) {
		sign, size := utf8.DecodeRuneInString(entry)
		commands[sign] = entry[size:]
	}
	return signs, commands
}()

// Sign returns the character for a command of mathematics, such as → for "to".
func Sign(name string) (rune, bool) {
	sign, ok := signs[name]
	return sign, ok
}

// Command returns what writes a character in a formula, such as `\to` for →.
func Command(sign rune) (string, bool) {
	command, ok := commands[sign]
	return command, ok
}
