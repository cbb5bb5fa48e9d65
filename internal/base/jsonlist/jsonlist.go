// Package jsonlist writes a JSON object that ends with a long list. It holds one
// item's text at a time, where encoding/json would hold that of the whole.
package jsonlist

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// Write gives the bytes that a [json.Encoder] with that indent would, if the items
// were in the head's last member. In the head, that must be an empty list.
func Write[Head, Item any](w io.Writer, head Head, items []Item, indent string) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(head); err != nil {
		return err
	}
	newline := func(depth int) string {
		if indent == "" {
			return ""
		}
		return "\n" + strings.Repeat(indent, depth)
	}
	end := "]" + newline(0) + "}\n"
	start, endsWithList := strings.CutSuffix(text.String(), "["+end)
	if !endsWithList {
		return fmt.Errorf("%T does not end with an empty list", head)
	}

	out := bufio.NewWriter(w) // Flush reports its first error.
	fmt.Fprint(out, start, "[")
	encoder.SetIndent(indent+indent, indent)
	for i := range items {
		text.Reset()
		if err := encoder.Encode(&items[i]); err != nil {
			return err
		}
		after := ","
		if i == len(items)-1 {
			after = newline(1)
		}
		fmt.Fprintf(out, "%s%s%s", newline(2), bytes.TrimSpace(text.Bytes()), after)
	}
	fmt.Fprint(out, end)
	return out.Flush()
}
