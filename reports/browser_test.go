package reports_test

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

// tab is a headless Chromium the size of a laptop's screen.
type tab struct {
	testing.TB
	ctx context.Context
}

func newTab(tb testing.TB) tab {
	tb.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("STMTEST_REQUIRE_SHARED") == "" {
		tb.Skip("chromium is not installed")
	}
	require.NoError(tb, err)
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stop := context.WithTimeout(context.Background(), time.Minute)
	tb.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	tb.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	tb.Cleanup(stop)
	b := tab{tb, ctx}
	b.do(chromedp.EmulateViewport(1280, 720))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	require.NoError(b, chromedp.Do(b.ctx, steps...))
}

// save writes a page to a file, and returns its URL.
func (b tab) save(page string) string {
	name := filepath.Join(b.TempDir(), "report.html")
	require.NoError(b, os.WriteFile(name, []byte(page), 0o600))
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(name), "/")}).String()
}

func (b tab) eval(expression string) string {
	b.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(b, err)
	return strings.Join(strings.Fields(got), " ")
}

// each joins an expression in e over the visible elements that a selector finds.
func (b tab) each(selector, expression string) string {
	b.Helper()
	return b.eval("[...document.querySelectorAll(`" + selector + "`)].filter(e => e.checkVisibility()).map(e => " + expression + ").join(' | ')")
}

func (b tab) text(selector string) string { return b.each(selector, "e.innerText") }

// onScreen is the text of those elements that are wholly in the window.
func (b tab) onScreen(selector string) string {
	return b.each(selector, "(r => r.top >= 0 && r.bottom <= innerHeight)(e.getBoundingClientRect()) ? e.innerText : ''")
}

// unfold clicks a summary, and waits for what it shows.
func (b tab) unfold(summary, shown string) {
	b.do(chromedp.Click(chromedp.CSS(summary)), chromedp.WaitVisible(chromedp.CSS(shown)))
}

func TestInABrowser(t *testing.T) {
	browser := newTab(t)
	run := sample("")
	run.Scenarios[0].Side = dut.STM
	traces := folder(sampleTrace(t, run.Scenarios[1].ID, hostile, 5))
	run.Scenarios[0].ID = run.Scenarios[1].ID // so that the two sides share a trace
	address := browser.save(page(t, run, traces))
	for name, test := range map[string]func(tab){
		"first screen": tab.firstScreen, "diagram": tab.diagram, "filter": tab.filter, "paper": tab.paper, "no scripts": tab.noScripts,
	} {
		t.Run(name, func(t *testing.T) {
			b := tab{t, browser.ctx}
			b.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address))
			test(b)
		})
	}
	t.Run("supervision", func(t *testing.T) { tab{t, browser.ctx}.supervision() })
	t.Run("a large report builds a scenario when it is needed", func(t *testing.T) {
		b := tab{t, browser.ctx}
		b.do(chromedp.Navigate(b.save(large(t))))
		assert.Equal(t, "10", b.eval("document.querySelectorAll('.steps').length"))
		assert.Empty(t, b.text("#blocked"))
		b.do(chromedp.SendKeys(chromedp.CSS("#search"), "</noscript> & co"))
		assert.Equal(t, "s1-201", b.each("section > .scenario", "e.id"))
		assert.Equal(t, "10", b.eval("document.querySelectorAll('.drawn').length"))
		b.do(chromedp.Click(chromedp.CSS(".troubled li:last-child a")))
		assert.Contains(t, b.onScreen(":target"), "late </noscript> & co")
		assert.Equal(t, "11", b.eval("document.querySelectorAll('.drawn').length"))
		assert.Equal(t, "true", b.each("#s1-201 .plot > svg .train", "e.getBBox().width > 500"), "a packed plot is drawn")
	})
}

// large is the smallest report whose steps are packed.
func large(tb testing.TB) string {
	tb.Helper()
	run, traces := thousand(tb)
	run.Scenarios = run.Scenarios[:201]
	last := &run.Scenarios[200]
	last.Steps = slices.Clone(last.Steps)
	last.Steps[1].Observed = "late </noscript> & co"
	last.Plot = approach("</noscript>")
	return page(tb, run, traces)
}

func (b tab) firstScreen() {
	screen := b.onScreen("header, .counts, .facts")
	for _, want := range []string{
		"FAIL", "all 6 scenarios", "FI 007 (the DMI cases) is not covered", "SUBSET-074-2-05 4.0.0 STM 1 0 0 0 0 0",
		"Device EVC", "Box (2)", "Bench Rack 4", "Operator A. Tester", "Timing uncertainty 0.005 s", "Seed 0",
		"2026-03-04 05:06:07 UTC", "stmtest v1", "features " + featuresHash, "profile " + profileHash,
	} {
		assert.Contains(b, screen, want)
	}
	b.do(chromedp.Click(chromedp.CSS("#culprit")))
	assert.Contains(b, b.onScreen(":target"), "step 2 then expected in time observed late")
	assert.Equal(b, "0", b.eval("performance.getEntriesByType('resource').length"), "nothing is fetched")
}

func (b tab) diagram() {
	const s = "#s1-2 "
	assert.Equal(b, "Track | Train | DMI | On-board | STM(1) address 70", b.text(s+".head b"))
	assert.Equal(b, "Train to On-board | Track to On-board | On-board to DMI | On-board to STM(1)", b.each(s+".arrow", "e.title"))
	assert.Equal(b, "arrow right | arrow right | arrow left | arrow right", b.each(s+".arrow", "e.className"))
	rows := b.text(s + ".row")
	assert.Contains(b, rows, "0.000 s T0 | 0.000 s motion: 12 m, 10 m/s, 0 m/s² | 0.000 s cannot be decoded")
	assert.Regexp(b, `10.300 s limit of step 2 \(10.000 s to 10.300 s\) runs out \| 10.400 s Control STM-14 order Failure \(FA\) \+20 \| `+
		`10.400 s step 2: then — measured 10.400 s, limit 10.000 s to 10.300 s: fail`, rows)
	assert.Contains(b, rows, `<script>x</script>]]>&"'\x1b[2J\x00\r\nPASS`, "text stays text")
	assert.NotContains(b, rows, "power")

	b.unfold(s+".row:has(.folded) summary", s+".fields")
	assert.Regexp(b, `^NID_STM 20 .*L_MESSAGE 6 .*NID_PACKET 14 .*L_PACKET 25 .*NID_STMSTATEORDER 8 Failure \(FA\) 14 06 0e 00 cc 00$`, b.text(s+".fields"))
	b.unfold(s+".message:has([title='On-board to DMI']) summary", s+".message:has([title='On-board to DMI']) .fields")
	assert.Contains(b, b.text(s+".fields"), `"text":"<script>x</script>]]>&`, "an STM's text stays text")
	assert.Equal(b, "2", b.eval("document.scripts.length"))
	b.unfold(s+".preamble > summary", s+".preamble .row")
	assert.Equal(b, "-1.000 s power: on | -0.500 s Control connect: safety 4", b.text(s+".preamble .row"))

	b.unfold("#s1-1 > summary", "#s1-1 .drawn")
	assert.Equal(b, "STM(1) to On-board", b.each("#s1-1 .row:has(.folded) .arrow", "e.title"), "an STM's output goes the other way")
}

func (b tab) filter() {
	shown := func() string { return b.each("section > .scenario", "e.id") }
	choose := func(id, value string) {
		b.eval("(e => (e.value = '" + value + "', e.dispatchEvent(new Event('input', {bubbles: true}))))(document.getElementById('" + id + "'))")
	}
	b.do(chromedp.SendKeys(chromedp.CSS("#search"), "TS15"))
	assert.Equal(b, "s1-2", shown())
	assert.Equal(b, "Filtered: 1 of 6 scenarios are shown.", b.text("#shown"))
	choose("search", "")
	choose("verdict", string(result.Error))
	assert.Equal(b, "s1-4", shown())
	choose("verdict", "")
	choose("side", "STM")
	assert.Equal(b, "s1-1", shown())
	b.do(chromedp.Click(chromedp.CSS("#culprit")))
	assert.Contains(b, b.onScreen(":target"), "late", "a link leads past the filter")
}

func (b tab) paper() {
	b.eval("addEventListener('beforeprint', () => window.printed = document.querySelectorAll('.scenario[open]').length)")
	pdf, err := chromedp.Run(b.ctx, chromedp.PrintToPDF())
	require.NoError(b, err)
	assert.True(b, strings.HasPrefix(string(pdf), "%PDF"))
	assert.Equal(b, "6", b.eval("window.printed"), "every scenario is unfolded")
	assert.Equal(b, "2", b.eval("document.querySelectorAll('.drawn').length"), "every diagram is drawn")
	assert.Equal(b, "s1-2 | s1-3 | s1-4", b.each(".scenario[open]", "e.id"), "the screen is as before")
}

func (b tab) noScripts() {
	disable := func(off bool) {
		_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: off})
		require.NoError(b, err)
	}
	disable(true)
	defer disable(false)
	b.do(chromedp.Reload())
	body := b.text("body")
	for _, want := range []string{"expected in time observed late", "Erratum E1", "Worst measured", "diagram needs scripts"} {
		assert.Contains(b, body, want)
	}
	assert.Empty(b, b.text("#filter"))
	assert.Contains(b, b.each(".matrix", "e.textContent"), "SUBSET-035 10.14.1.1")

	b.do(chromedp.Navigate(b.save(large(b))))
	b.unfold("#s1-201 > summary", "#s1-201 .steps")
	assert.Equal(b, "5", b.eval("document.querySelectorAll('#s1-201 tr.fail .gauge').length"))
	assert.Empty(b, b.text("#blocked"))
}

// BenchmarkOpenAThousandScenarios runs until the page is loaded and laid out.
func BenchmarkOpenAThousandScenarios(b *testing.B) {
	browser := newTab(b)
	run, traces := thousand(b)
	address := browser.save(page(b, run, traces))
	for b.Loop() {
		browser.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address))
		require.NotEqual(b, "0", browser.eval("document.body.offsetHeight"))
	}
}
