package buslog

import (
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func read(log string) (rows []Row, err error) {
	err = Read(iotest.HalfReader(strings.NewReader(log)), "log.csv", func(row Row) { rows = append(rows, row) })
	return rows, err
}

func inUTF16(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

const (
	head  = "time,from,to,sap,hex\n"
	plain = head + "1.5,3,99,2,DBC6\n2.25,99,3,2,07C6\n"
)

var sameLog = map[string]string{
	"plain":            plain,
	"mark and CRLF":    "\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n"),
	"CR":               strings.ReplaceAll(plain, "\n", "\r"),
	"no last line end": strings.TrimSpace(plain),
	"UTF-16 with tabs": inUTF16(unicode.LittleEndian, unicode.UseBOM, strings.ReplaceAll(plain, ",", "\t")),
	"bare UTF-16":      inUTF16(unicode.BigEndian, unicode.IgnoreBOM, plain),
	"semicolons":       "sep=;\ntime;from;to;sap;hex\n1,5;3;99;2;DBC6\n2,25;99;3;2;07C6\n",
	"quotes":           `"time","from","to","sap","hex"` + "\n" + `"1,5","3","99","2","=""DBC6"""` + "\n" + `"2,25", "99",3,2,'07C6`,
	"titles and gaps":  "Run 7, \"north\nTime;12:00\n\n" + head + ",,,,\n1.5,3,99,2,DBC6\n\n# a stop\n" + head + "2.25,99,3,2,07C6\n  \n",
	"other columns":    "No, HEX ,Time [s],Note,SAP,To,From\n1,dbc6,1.5,\"a,\nb\",2,99,3\n2,07c6,225E-2,Z\xfcrich,0x02,3.0,99,\n",
	"spaced and 0x":    head + "1.5,3,99,2,DB C6\n2.25,99,3,2,0x07 0xC6\n",
	"units":            head + "[s],,,,\n" + strings.TrimPrefix(plain, head),
	"dashes":           head + "1.5,3,99,2,DB-C6\n2.25,99,3,2,0x07C6\n",
}

func TestALogReadsTheSameHoweverItIsSaved(t *testing.T) {
	want := []Row{
		{1500 * time.Millisecond, dut.Frame{From: 3, To: 99, SAP: 2, Data: dut.Bytes{0xDB, 0xC6}}},
		{2250 * time.Millisecond, dut.Frame{From: 99, To: 3, SAP: 2, Data: dut.Bytes{0x07, 0xC6}}},
	}
	for name, log := range sameLog {
		t.Run(name, func(t *testing.T) {
			rows, err := read(log)
			require.NoError(t, err)
			difftest.Assert(t, want, rows)
		})
	}
}

var damaged = []struct{ log, want string }{
	{"", "log.csv:1: a bus log needs a header"},
	{"title\ntime,from,to,data\n", "log.csv:2: a bus log needs a header with the columns time (in seconds), from, to, sap and hex, and this one lacks sap, hex"},
	{"time (ms),from,to,sap,hex\n", "this one lacks time"},
	{"time,from,to,sap,hex,Hex\n", "log.csv:1: the columns 5 and 6 are both called hex"},
	{"PK\x03\x04", "log.csv:1: this is a workbook"},
	{head, "log.csv:1: no frame follows"},
	{"title\n" + plain + "3,3,99,2,5.86123E+14\n", "log.csv:5: a spreadsheet has turned the hex into the number 5.86123E+14"},
	{head + "3,3,99,2,586123456789\n", "log.csv:2: the hex \"586123456789\" is no whole frame and has only decimal digits"},
	{head + "3,3,99,2,1286123456789010\n", "a spreadsheet may have rounded it"},
	{head + "3,3,99,2,DBC\n", "only one digit for its byte 2"},
	{head + "3,3,99,2,B C6\n", "only one digit for its byte 1"},
	{head + "3,3,99,2,DBCG\n", "the hex has 'G' in its byte 2"},
	{head + "3,3,99,2\n", "log.csv:2: the row has no value for hex"},
	{head + "3,5,3,99,2,DBC6\n", "the row has 6 cells and the header 5"},
	{head + "3,3,128,2,DBC6\n", `to is "128", and must be a whole number from 0 to 127`},
	{head + "12:00:01,3,99,2,DBC6\n", "not a plain number of seconds"},
	{head + "ms,-,-,-,-\n", `the time "ms" is not a plain number of seconds`},
	{head + "3,3,99,2," + strings.Repeat("AB", 247), "the hex has 247 bytes"},
	{head + "NaN,3,99,2,DBC6\n", "not a plain number of seconds"},
	{plain + "\"1,000\",3,99,2,DBC6\n", "may separate thousands"},
	{plain + "2,3,99,2,DBC6\n", "log.csv:4: the time 2 lies before the 2.25"},
	{plain + "3,3,99,2,\"DBC6\n4,3,99,2,DCC6\n", "log.csv:4: a quote is out of place or never closed"},
}

func TestDamageIsNamedWithItsLine(t *testing.T) {
	for _, c := range damaged {
		_, err := read(c.log)
		require.ErrorContains(t, err, c.want, c.log)
	}
	_, err := read(plain + strings.Repeat("A", 2<<20))
	require.ErrorContains(t, err, "log.csv:4: the row does not end within 1 MiB")
}

func FuzzRead(f *testing.F) {
	for _, log := range sameLog {
		f.Add(log)
	}
	for _, c := range damaged {
		f.Add(c.log)
	}
	f.Fuzz(func(t *testing.T, log string) {
		rows, err := read(log)
		if err != nil {
			require.Regexp(t, `^log\.csv:[1-9]\d*: `, err.Error())
		}
		for i, row := range rows {
			require.NotEmpty(t, row.Data)
			require.Less(t, row.From, dut.MulticastAddress)
			require.LessOrEqual(t, rows[max(0, i-1)].At, row.At)
		}
	})
}
