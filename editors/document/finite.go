package document

import (
	"math"
	"reflect"
)

// finite reports whether every number in next is finite, whatever fields it has. It skips what next
// shares with before, which may be invalid, and follows no more than so many pointers in a row.
func finite(next, before reflect.Value, pointers int) bool {
	switch next.Kind() {
	case reflect.Float32, reflect.Float64:
		return !math.IsNaN(next.Float()) && !math.IsInf(next.Float(), 0)
	case reflect.Pointer:
		shared := before.IsValid() && before.Pointer() == next.Pointer()
		return shared || pointers == 0 || finite(next.Elem(), reflect.Value{}, pointers-1)
	case reflect.Struct:
		for i := range next.NumField() {
			var earlier reflect.Value
			if before.IsValid() {
				earlier = before.Field(i)
			}
			if !finite(next.Field(i), earlier, pointers) {
				return false
			}
		}
	case reflect.Array, reflect.Slice:
		for i := range next.Len() {
			var earlier reflect.Value
			if before.IsValid() && i < before.Len() {
				earlier = before.Index(i)
			}
			if !finite(next.Index(i), earlier, pointers) {
				return false
			}
		}
	case reflect.Map:
		for _, value := range next.Seq2() {
			if !finite(value, reflect.Value{}, pointers) {
				return false
			}
		}
	}
	return true
}
