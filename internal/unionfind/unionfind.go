// Package unionfind finds the groups that links make of numbered things.
package unionfind

// Forest is a union-find forest with path halving, in which a parent is never later than its child.
type Forest []int32

// New returns n things, each in a group of its own.
func New(n int) Forest {
	f := make(Forest, n)
	for i := range f {
		f[i] = int32(i)
	}
	return f
}

// Join merges the groups of a and b.
func (f Forest) Join(a, b int32) {
	a, b = f.root(a), f.root(b)
	f[max(a, b)] = min(a, b)
}

func (f Forest) root(i int32) int32 {
	for f[i] != i {
		f[i] = f[f[i]]
		i = f[i]
	}
	return i
}

// Groups numbers the groups in the order of their first things, and returns the group of each thing.
func (f Forest) Groups() (groupOf []int32, count int) {
	groupOf = make([]int32, len(f))
	for i, parent := range f {
		if int(parent) == i {
			groupOf[i] = int32(count)
			count++
		} else {
			groupOf[i] = groupOf[parent]
		}
	}
	return groupOf, count
}
