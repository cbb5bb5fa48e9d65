package blind

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/trace"
)

// Variable names a packet's variable ("STM-8 V_EST", "radio V_TRAIN"), a member
// of the DMI ("display objects text") or a train command ("train_commands service_brake").
type Variable string

func inPacket(id codec.PacketID, name string) Variable {
	return Variable(fmt.Sprint("STM-", id, " ", name))
}

func inRadio(name string) Variable { return Variable("radio " + name) }

// Variables are those of all STM packets, the DMI and the train commands, whether or not a reference gives them.
func Variables() []Variable {
	all := map[Variable]bool{}
	for _, layout := range codec.STM.Layouts() {
		const branches = 4 // each qualifier is given each of the values below this
		for value := range uint64(branches) {
			for _, field := range filled(layout.ID, value) {
				all[inPacket(layout.ID, field.Name)] = true
			}
		}
	}
	for _, state := range []dut.Event{dut.Display{}, dut.TrainCommands{}} {
		leaves(reflect.TypeOf(state), Variable(state.Kind()), all)
	}
	return slices.Sorted(maps.Keys(all))
}

// filled are the variables of a packet that has one value throughout. The encoder names each next one as missing.
func filled(id codec.PacketID, value uint64) []codec.Field {
	header := []codec.Field{{Name: "NID_STM"}, {Name: "NID_PACKET", Value: uint64(id)}}
	for fields := slices.Clone(header); ; {
		_, err := codec.STM.Encode(fields)
		missing, is := errors.AsType[*codec.Error](err)
		if !is || missing.Field == "" || framing(missing.Field) {
			return fields[len(header):]
		}
		variable, _ := codec.STM.Variable(missing.Field)
		fields = append(fields, codec.Field{Name: missing.Field, Value: value & mask(variable.Width)})
	}
}

// Variables are those that the device gave.
func (t *Trace) Variables() []Variable {
	given := map[Variable]bool{}
	note := func(name Variable, _ reflect.Value) { given[name] = true }
	for _, p := range t.packets {
		for _, field := range p.Fields {
			if !framing(field.Name) {
				given[inPacket(p.ID, field.Name)] = true
			}
		}
	}
	for _, entry := range t.entries {
		switch event := entry.Event.(type) {
		case dut.Display, dut.TrainCommands:
			walk(reflect.ValueOf(event), Variable(event.Kind()), false, note)
		case dut.Radio:
			message, _ := codec.Radio.Decode(event.Data)
			for _, field := range message.Fields {
				if entry.Way == trace.Out && !framing(field.Name) {
					given[inRadio(field.Name)] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(given))
}

// Wrong makes some variables wrong wherever the device gives them.
func Wrong(variables []Variable) func(*shim.Shim) {
	wrong := func(name Variable) bool { return slices.Contains(variables, name) }
	return func(s *shim.Shim) {
		shim.OnOutput(s, func(event dut.Event) {
			switch given := event.(type) {
			case dut.Message:
				event = wrongMessage(given, wrong)
			case dut.Radio:
				message, _ := codec.Radio.Decode(given.Data)
				for _, field := range message.Fields {
					if wrong(inRadio(field.Name)) {
						given.Data = shim.Overwritten(given.Data, field, otherValue(codec.Radio, field))
					}
				}
				event = given
			case dut.Display, dut.TrainCommands:
				event = changed(given, func(state reflect.Value) {
					walk(state, Variable(given.Kind()), true, func(name Variable, leaf reflect.Value) {
						if wrong(name) {
							falsify(leaf)
						}
					})
				})
			}
			s.Emit(event)
		})
	}
}

// wrongMessage keeps a message well-formed where it can. A count or a length changes without the rest following it.
func wrongMessage(message dut.Message, wrong func(Variable) bool) dut.Message {
	letter := shim.Open(message)
	for n, p := range letter.Packets {
		for i, field := range slices.Backward(p.Fields) {
			if !wrong(inPacket(p.ID, field.Name)) {
				continue
			}
			value, possible := otherValue(codec.STM, field), false
			if letter.Packets[n], possible = shim.Changed(letter.Packets[n], i, value); !possible {
				return dut.Message{Link: message.Link, Data: shim.Overwritten(message.Data, field, value)}
			}
		}
	}
	return letter.Message()
}

// otherValue is the first valid one from that with the middle bit flipped, which is further off than any tolerance.
func otherValue(format codec.Format, field codec.Field) uint64 {
	const tries = 256
	variable, _ := format.Variable(field.Name)
	for step := range uint64(tries) {
		if value := (field.Value ^ 1<<(field.Width/2) + step) & mask(field.Width); value != field.Value && !variable.Spare(value) {
			return value
		}
	}
	return field.Value ^ 1
}

// key is a member's name in the adaptor protocol.
func key(member reflect.StructField) string {
	name, _, _ := strings.Cut(member.Tag.Get("json"), ",")
	return name
}

func (v Variable) member(member reflect.StructField) Variable {
	return Variable(strings.TrimSpace(string(v) + " " + key(member)))
}

func hasMembers(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t != reflect.TypeFor[etcs.Level]()
}

func leaves(t reflect.Type, name Variable, all map[Variable]bool) {
	switch {
	case t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice:
		leaves(t.Elem(), name, all)
	case hasMembers(t):
		for member := range t.Fields() {
			leaves(member.Type, name.member(member), all)
		}
	default:
		all[name] = true
	}
}

// walk visits each value in a state. To change them, it first copies what the state shares with others.
func walk(v reflect.Value, name Variable, toChange bool, visit func(Variable, reflect.Value)) {
	switch {
	case v.Kind() == reflect.Pointer:
		if v.IsNil() {
			return
		}
		if shared := v.Elem(); toChange {
			v.Set(reflect.New(shared.Type()))
			v.Elem().Set(shared)
		}
		walk(v.Elem(), name, toChange, visit)
	case v.Kind() == reflect.Slice:
		if toChange && v.Len() > 0 {
			v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
		}
		for i := range v.Len() {
			walk(v.Index(i), name, toChange, visit)
		}
	case hasMembers(v.Type()):
		for member, value := range v.Fields() {
			walk(value, name.member(member), toChange, visit)
		}
	default:
		visit(name, v)
	}
}

// falsify gives a value another one.
func falsify(leaf reflect.Value) {
	const further = 10 // metres, or metres a second
	switch value := leaf.Addr().Interface().(type) {
	case *etcs.Level:
		*value = etcs.National(value.NTC + 1)
	case *etcs.Mode:
		*value = (*value + 1) % (etcs.PS + 1)
	case *bool:
		*value = !*value
	default:
		switch {
		case leaf.CanUint():
			leaf.SetUint(leaf.Uint() ^ 1)
		case leaf.CanFloat():
			leaf.SetFloat(2*leaf.Float() + further)
		case leaf.CanInt():
			leaf.SetInt(leaf.Int() + 1)
		case leaf.Kind() == reflect.String && leaf.Len() > 0:
			leaf.SetString(leaf.String() + "?")
		}
	}
}
