package observe

import "github.com/stmtest/stmtest/codec"

// lastDecoded spares the watchers from each decoding the same message.
type lastDecoded struct {
	data    []byte
	message codec.Message
	err     error
}

// Decode reads a SUBSET-058 message. The bytes of an event never change.
func (v *View) Decode(data []byte) (codec.Message, error) {
	last := &v.decoded
	if len(data) == 0 || len(data) != len(last.data) || &data[0] != &last.data[0] {
		last.data = data
		last.message, last.err = codec.STM.Decode(data)
	}
	return last.message, last.err
}
