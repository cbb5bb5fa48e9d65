package text

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Stream is Decode for a text too long to hold. It turns UTF-16 into UTF-8, drops a byte
// order mark and ends each line in LF. The bytes of any other encoding stay as they are.
func Stream(r io.Reader) io.Reader {
	in := bufio.NewReader(r)
	start, _ := in.Peek(1024) // An error comes again with the first read.
	if order, wide := utf16Order(start); wide {
		in = bufio.NewReader(transform.NewReader(in, unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder()))
	}
	for {
		if mark, _ := in.Peek(len(byteOrderMark)); string(mark) != byteOrderMark {
			return transform.NewReader(in, lineFeeds{})
		}
		_, _ = in.Discard(len(byteOrderMark))
	}
}

// lineFeeds is lineEnds for a stream.
type lineFeeds struct{ transform.NopResetter }

func (lineFeeds) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for ; read < len(src); read++ {
		b, rest := src[read], src[read+1:]
		switch {
		case written == len(dst):
			return written, read, transform.ErrShortDst
		case b != '\r':
		case len(rest) < 2 && !atEOF:
			return written, read, transform.ErrShortSrc
		case bytes.HasPrefix(rest, []byte("\n")), bytes.HasPrefix(rest, []byte("\r\n")):
			continue
		default:
			b = '\n'
		}
		dst[written] = b
		written++
	}
	return written, read, nil
}
