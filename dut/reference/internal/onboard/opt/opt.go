// Package opt has values that may be absent.
package opt

// Value is a value that may be absent. Unlike a pointer it compares by
// content, and costs no allocation.
type Value[T any] struct {
	Value   T
	Present bool
}

// Some returns a value that is present.
func Some[T any](v T) Value[T] { return Value[T]{v, true} }

// When returns a value that is present on a condition, and otherwise zero.
func When[T any](present bool, v T) Value[T] {
	if present {
		return Some(v)
	}
	return Value[T]{}
}

// Pointer returns a pointer to a copy, or nil.
func (o Value[T]) Pointer() *T {
	if !o.Present {
		return nil
	}
	return &o.Value
}
