// Package parallel spreads loops over a pool of persistent goroutines.
//
// The caller always works on its own loop and waits only for parts that a
// worker has started. Concurrent and nested loops are therefore safe, and on a
// busy machine a loop simply runs inline. Idle workers sleep. A call allocates
// nothing if its func value was built beforehand. If a body panics, the loop
// panics in the caller with the same value once its running parts have ended.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls body on at most GOMAXPROCS contiguous, non-empty ranges that
// together cover [0, n), and returns when all are done.
func For(n int, body func(lo, hi int)) {
	switch parts := min(n, runtime.GOMAXPROCS(0)); {
	case parts == 1:
		body(0, n)
	case parts > 1:
		l := loops.Get().(*loop)
		l.rangeBody = body
		l.run(n, parts)
	}
}

// Each calls body for every i in [0, n) and returns when all are done. Items go
// in ascending order to whichever goroutine is free, which suits uneven work.
func Each(n int, body func(i int)) {
	parts := min(n, runtime.GOMAXPROCS(0))
	if parts <= 1 {
		for i := range n {
			body(i)
		}
		return
	}
	l := loops.Get().(*loop)
	l.itemBody = body
	l.run(n, parts)
}

// A loop is one call of For or Each. Loops are recycled, so a late worker may
// find one finished, or already serving another call. Both are harmless: it
// reads the other fields only after claiming a part, which holds the call open.
type loop struct {
	unclaimed  atomic.Int64
	unfinished sync.WaitGroup
	n, parts   int
	rangeBody  func(lo, hi int)
	itemBody   func(i int)
	nextItem   atomic.Int64
	rethrow    atomic.Pointer[func()]
}

var loops = sync.Pool{New: func() any { return new(loop) }}

// run sees the loop through and recycles it.
func (l *loop) run(n, parts int) {
	l.n, l.parts = n, parts
	l.nextItem.Store(0)
	l.unfinished.Add(parts)
	l.unclaimed.Store(int64(parts))
	invite(l, parts-1)
	l.work()
	l.unfinished.Wait()

	rethrow := l.rethrow.Swap(nil)
	l.rangeBody, l.itemBody = nil, nil
	loops.Put(l)
	if rethrow != nil {
		(*rethrow)()
	}
}

// work claims and runs parts until none is left.
func (l *loop) work() {
	for left := l.unclaimed.Load(); left > 0; left = l.unclaimed.Load() {
		if l.unclaimed.CompareAndSwap(left, left-1) {
			l.runPart(l.parts - int(left))
		}
	}
}

func (l *loop) runPart(part int) {
	defer l.unfinished.Done()
	defer l.keepPanic()
	if l.rangeBody != nil {
		l.rangeBody(part*l.n/l.parts, (part+1)*l.n/l.parts)
		return
	}
	for l.rethrow.Load() == nil {
		i := int(l.nextItem.Add(1)) - 1
		if i >= l.n {
			return
		}
		l.itemBody(i)
	}
}

// keepPanic, when deferred, saves the first panic for the caller of the loop.
func (l *loop) keepPanic() {
	if value := recover(); value != nil {
		rethrow := func() { panic(value) }
		l.rethrow.CompareAndSwap(nil, &rethrow)
	}
}
