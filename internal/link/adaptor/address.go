package adaptor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"unicode"
)

// ErrScheme is the error for an address that is not an adaptor's.
var ErrScheme = errors.New("an adaptor is at tcp://HOST:PORT or exec:COMMAND")

// Address says where an adaptor is.
type Address struct {
	url      string
	hostPort string
	command  []string
}

// ParseAddress reads tcp://HOST:PORT or exec:COMMAND.
func ParseAddress(url string) (Address, error) {
	if hostPort, ok := strings.CutPrefix(url, "tcp://"); ok {
		host, port, err := net.SplitHostPort(hostPort)
		if number, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil || host == "" || number == 0 {
			return Address{}, fmt.Errorf("%q is not tcp://HOST:PORT with a port from 1 to 65535", url)
		}
		return Address{url: url, hostPort: hostPort}, nil
	}
	command, ok := strings.CutPrefix(url, "exec:")
	if !ok {
		return Address{}, ErrScheme
	}
	words, closed := splitWords(command)
	switch {
	case !closed:
		return Address{}, fmt.Errorf("%q has a quotation mark that is not closed", url)
	case len(words) == 0 || words[0] == "":
		return Address{}, fmt.Errorf("%q names no command", url)
	}
	return Address{url: url, command: words}, nil
}

// splitWords splits at white space outside quotes. A backslash is an ordinary
// character, as Windows paths need.
func splitWords(text string) (words []string, closed bool) {
	var word []rune
	var quote rune
	begun := false
	for _, c := range text + " " {
		switch {
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote, begun = c, true
		case quote != 0 || !unicode.IsSpace(c):
			word, begun = append(word, c), true
		case begun:
			words, word, begun = append(words, string(word)), nil, false
		}
	}
	return words, quote == 0
}

// transport is a byte stream to an adaptor.
type transport interface {
	io.ReadWriter
	// abort ends it at once, and with it every Read and Write. Any goroutine may call it.
	abort()
	// finish ends it in good order, and says how the adaptor ended if there is something to say.
	finish() string
}

func (a Address) dial(ctx context.Context) (transport, error) {
	if a.command != nil {
		return startChild(a.command)
	}
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", a.hostPort)
	if err != nil {
		return nil, fmt.Errorf("cannot connect: %w", err)
	}
	return socket{conn}, nil
}

type socket struct{ net.Conn }

func (s socket) abort() { _ = s.Close() }

func (s socket) finish() string {
	s.abort()
	return ""
}
