package shaping

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func shapedAtRandom(t *testing.T, f *format, r *rand.Rand) plain {
	t.Helper()
	user := make([]byte, f.userBytes())
	for i := range user {
		user[i] = byte(r.Uint32())
	}
	shaped, err := Shape(user)
	require.NoError(t, err)
	return toPlain(unpack[word](shaped, f.words(), wordBits))
}

func TestAlphabetRisesAndSurvivesInversion(t *testing.T) {
	total := 0
	for i, w := range alphabet {
		if i < 512 {
			total += int(w)
		}
		require.True(t, i == 0 || alphabet[i-1] < w, "word %d", i)
		require.Equal(t, w^wordMask, alphabet[1023-i])
	}
	require.Equal(t, 267528, total, "the check sum of SUBSET-036 B2")
}

func TestResultsMeetEveryCondition(t *testing.T) {
	r := rand.New(rand.NewPCG(36, 1))
	for _, f := range formats {
		for range 200 {
			b := shapedAtRandom(t, f, r)
			require.Equal(t, plain{1, 0, 0}, b[107:110])
			require.Equal(t, slices.Clone(b).withCheckBits(f), b)
			require.True(t, b.alphabet(), "alphabet")
			require.True(t, b.offSynchParsing(), "off-synch parsing")
			require.True(t, b.aperiodicity(), "aperiodicity")
			require.True(t, b.underSampling(), "under-sampling")
		}
	}
}

func plantRun(b plain, r *rand.Rand, words int) {
	i := r.IntN(len(b))
	for n := range words {
		b.setWord(i-11*n, alphabet[r.IntN(1024)])
	}
}

func plantOffSynchRun(b plain, r *rand.Rand) { plantRun(b, r, 1+r.IntN(11)) }

func plantRepeat(b plain, r *rand.Rand) {
	i, k := 11*r.IntN(93), r.IntN(9)-4
	b.setWord(i-341-k, b.word(i))
	b.setWord(i-352-k, b.word(i-11))
	for range r.IntN(4) {
		b[b.index(i-1-r.IntN(22))] ^= 1
	}
}

func plantSampledRun(b plain, r *rand.Rand) {
	factor := 1 << r.IntN(6)
	v := slices.Clone(b)
	r.Shuffle(len(v), func(i, j int) { v[i], v[j] = v[j], v[i] })
	plantRun(v, r, 29+r.IntN(3))
	for j := range v {
		b[b.index(j*factor)] = v[j]
	}
}

// Each condition gets telegrams altered to lie near its limit, on both sides.
func TestConditionsAgreeWithAPlainReading(t *testing.T) {
	for _, c := range []struct {
		name  string
		f     *format
		plant func(plain, *rand.Rand)
		got   func(telegram) bool
		want  func(plain) bool
	}{
		{"alphabet", short, func(b plain, r *rand.Rand) { b[r.IntN(341)] ^= 1 }, func(t telegram) bool { return firstInvalid(t) < 0 }, plain.alphabet},
		{"off-synch long", long, plantOffSynchRun, long.offSynchParsing, plain.offSynchParsing},
		{"off-synch short", short, plantOffSynchRun, short.offSynchParsing, plain.offSynchParsing},
		{"aperiodicity", long, plantRepeat, long.aperiodicity, plain.aperiodicity},
		{"under-sampling long", long, plantSampledRun, telegram.underSampling, plain.underSampling},
		{"under-sampling short", short, plantSampledRun, telegram.underSampling, plain.underSampling},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(36, 2))
			seen := map[bool]int{}
			for range 400 {
				b := shapedAtRandom(t, c.f, r)
				c.plant(b, r)
				want := c.want(b)
				require.Equal(t, want, c.got(b.telegram()), "%o", b.telegram())
				seen[want]++
			}
			require.Greater(t, min(seen[true], seen[false]), 40, "both verdicts must occur")
		})
	}
}

// Random data hardly ever breaks the under-sampling condition, so the search is
// handed shaped data whose even bits spell 31 valid words.
func TestSearchAppliesUnderSampling(t *testing.T) {
	r := rand.New(rand.NewPCG(36, 5))
	for range 100 {
		b, v := shapedAtRandom(t, long, r), make(plain, 341)
		plantAligned(v, r)
		for j, bit := range v {
			b[220+2*j] = bit
		}
		for i := 231; i <= 902; i += 11 {
			for try := 0; try < 100 && !b.word(i).valid(); try++ {
				b[(i-11+r.IntN(10))|1] ^= 1
			}
		}
		require.False(t, b.underSampling())
		candidate := b.telegram()
		_, sb := candidate.control()
		candidate.setControl(sb)
		require.False(t, long.complete(candidate))
	}
}

// withControl changes b108 and b107 and keeps check bits and alphabet right.
func withControl(f *format, b108, b107 int) plain {
	r := rand.New(rand.NewPCG(36, 4))
	b := make(plain, f.words()*11)
	for {
		plantAligned(b, r)
		if b[109] == 0 && b[108] == b108 && b[107] == b107 && b.withCheckBits(f).alphabet() {
			return b
		}
	}
}

func plantAligned(b plain, r *rand.Rand) {
	for i := 0; i < len(b); i += 11 {
		b.setWord(i, alphabet[r.IntN(1024)])
	}
}

func TestDeshapeSaysWhatIsWrong(t *testing.T) {
	for _, f := range formats {
		good := shapedAtRandom(t, f, rand.New(rand.NewPCG(36, 3)))
		refused := func(b plain, want string) {
			t.Helper()
			_, err := Deshape(pack(b.telegram(), wordBits))
			require.ErrorContains(t, err, want)
		}
		inverted := slices.Clone(good)
		for j := range good {
			inverted[j] ^= 1
			damaged := slices.Clone(good)
			damaged[j] ^= 1
			refused(damaged, "do not match")
			if j > 0 {
				refused(slices.Concat(good[j:], good[:j]), "does not start at")
			}
		}
		refused(inverted, "inversion bit set")
		refused(make(plain, len(good)), "synchronisation")
		refused(good[11:], "want 128 (long) or 43 (short)")
		refused(withControl(f, 0, 0), "unknown telegram format: control bits b108 and b107 are 00")
		refused(withControl(f, 1, 0), "are 10, want 01")
		refused(withControl(f, 1, 1), "are 11, want 01")
		good.setWord(len(good)-11, 0o100)
		refused(good.withCheckBits(f), "word 00100 (octal) at bit offset 11")
	}
}
